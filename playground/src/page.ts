import { eject } from "../../dist/codemods/eject/eject";
import { compile } from "../../dist/compiler/compile";
import { PipewrightError } from "../../dist/compiler/errors";
import { settingsFrom } from "../../dist/compiler/options";
import { markFault, outputEditor, setLanguage, setText, sourceEditor } from "./editors";
import { pipeLanguage, plainLanguage } from "./language";
import { MAX_LINES, TRACER, type StepValue } from "./messages";
import { runInSandbox, TIME_LIMIT_SECONDS } from "./sandbox";
import { CHOICES, exampleState, fromFragment, toFragment, type State } from "./state";
import { showValues } from "./values";

const WAITING = "Code from a link waits for Run.";
const ENDINGS = {
  finished: "Finished.",
  time: `Stopped at the time limit of ${TIME_LIMIT_SECONDS} seconds.`,
  lines: `Stopped after ${MAX_LINES} lines.`,
};
// A pause in typing. Browsers refuse a page that changes its address on every key.
const PAUSE_MS = 300;

const byId = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

const example = byId<HTMLSelectElement>("example");
const language = byId<HTMLSelectElement>("language");
const proposal = byId<HTMLSelectElement>("proposal");
const topicToken = byId<HTMLSelectElement>("topicToken");
const thenChains = byId<HTMLInputElement>("thenChains");
const showsCompiled = byId<HTMLInputElement>("compiled");
const status = byId("status");
const log = byId("log");
const source = sourceEditor(byId("source"), () => queueMicrotask(refresh));
const output = outputEditor(byId("output"));

let linkTimer: number | undefined;
let runTimer: number | undefined;
let stopRun: (() => void) | undefined;
/** Code that someone else wrote runs only once the visitor asks. From then on it runs as they type. */
let mayRun = false;
/** The last state that compiled, which the output shows. */
let lastGood: State | undefined;

function currentState(): State {
  return {
    code: source.state.doc.toString(),
    language: language.value as State["language"],
    proposal: proposal.value as State["proposal"],
    topicToken: topicToken.value as State["topicToken"],
    thenChains: thenChains.checked,
  };
}

function show(state: State): void {
  language.value = state.language;
  proposal.value = state.proposal;
  topicToken.value = state.topicToken;
  thenChains.checked = state.thenChains;
  mayRun = state.code.trim() === "" || Object.values(EXAMPLES).includes(state.code);
  lastGood = undefined;
  log.replaceChildren();
  status.textContent = mayRun ? "" : WAITING;
  setText(source, state.code);
  showValues(source, []);
  applyOptions();
}

function applyOptions(): void {
  const state = currentState();
  setLanguage(source, pipeLanguage(state));
  setLanguage(output, plainLanguage(state.language));
  refresh();
}

const filenameOf = (state: State): string => `playground.${state.language}`;

function faultIn(state: State): PipewrightError | undefined {
  try {
    compile(state.code, filenameOf(state), state);
    return undefined;
  } catch (error) {
    if (error instanceof PipewrightError) return error;
    throw error;
  }
}

function showOutput(): void {
  const rewrite = showsCompiled.checked ? compile : eject;
  setText(output, lastGood ? rewrite(lastGood.code, filenameOf(lastGood), lastGood).text : "");
}

function refresh(): void {
  const state = currentState();
  const fault = faultIn(state);
  markFault(source, fault);
  byId("fault").textContent = fault
    ? `Line ${fault.line}, column ${fault.column}: ${fault.reason}`
    : "";
  byId("output").classList.toggle("stale", fault !== undefined);
  byId("source").classList.toggle("stale-values", fault !== undefined);
  example.value = Object.keys(EXAMPLES).find((title) => EXAMPLES[title] === state.code) ?? "";
  clearTimeout(linkTimer);
  linkTimer = setTimeout(updateLink, PAUSE_MS);
  // What still comes from an earlier run would be about other lines.
  cancelRun();
  if (mayRun && !fault) runTimer = setTimeout(run, PAUSE_MS);
  if (!fault) lastGood = state;
  showOutput();
}

function updateLink(): void {
  history.replaceState(null, "", toFragment(currentState()));
}

function addLine(text: string, isError: boolean): void {
  const line = document.createElement("li");
  log.append(Object.assign(line, { textContent: text, className: isError ? "error" : "" }));
}

function cancelRun(): void {
  clearTimeout(runTimer);
  stopRun?.();
  if (mayRun) status.textContent = "";
}

function run(): void {
  mayRun = true;
  cancelRun();
  log.replaceChildren();
  status.textContent = "Running…";
  const state = currentState();
  const filename = filenameOf(state);
  const trace = { tracer: `globalThis.${TRACER}`, filename };
  // The old values stay until new ones come, so that the lines do not jump.
  const pipelines = new Map<number, StepValue[]>();
  const update = (): void => showValues(source, [...pipelines.values()]);
  try {
    const { text } = compile(state.code, filename, { ...state, trace });
    stopRun = runInSandbox(text, state.language, {
      line: addLine,
      values(id, values) {
        pipelines.set(id, values);
        update();
      },
      end(cause) {
        update();
        status.textContent = ENDINGS[cause];
      },
    });
  } catch (error) {
    addLine((error as Error).message, true);
    status.textContent = "Not run, as the code has an error.";
  }
}

async function share(): Promise<void> {
  updateLink();
  try {
    await navigator.clipboard.writeText(location.href);
    status.textContent = "The link is copied.";
  } catch {
    status.textContent = "Copy the link from the address bar.";
  }
}

function openLink(): void {
  show(fromFragment(location.hash) ?? exampleState(Object.values(EXAMPLES)[0] ?? ""));
}

example.add(Object.assign(new Option("Your own", ""), { disabled: true }));
for (const title of Object.keys(EXAMPLES)) example.add(new Option(title));
for (const [id, values] of Object.entries(CHOICES)) {
  for (const value of values) byId<HTMLSelectElement>(id).add(new Option(value));
}

example.onchange = () => show(exampleState(EXAMPLES[example.value] ?? ""));
language.onchange = topicToken.onchange = applyOptions;
thenChains.onchange = refresh;
byId("plain").onchange = showsCompiled.onchange = showOutput;
proposal.onchange = () => {
  thenChains.checked = settingsFrom({ proposal: currentState().proposal }, {}).thenChains;
  refresh();
};
byId("run").onclick = run;
byId("share").onclick = share;
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) run();
});
addEventListener("hashchange", openLink);
openLink();
