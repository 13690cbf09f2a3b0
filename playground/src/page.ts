import { compile } from "../../dist/compiler/compile";
import { PipewrightError } from "../../dist/compiler/errors";
import { settingsFrom } from "../../dist/compiler/options";
import { markFault, outputEditor, setText, sourceEditor } from "./editors";
import { MAX_LINES } from "./messages";
import { runInSandbox, TIME_LIMIT_SECONDS } from "./sandbox";
import { CHOICES, exampleState, fromFragment, toFragment, type State } from "./state";

const HINT = "Ctrl+Enter runs the code. Types are not checked here.";
const ENDINGS = {
  finished: "Finished.",
  time: `Stopped at the time limit of ${TIME_LIMIT_SECONDS} seconds.`,
  lines: `Stopped after ${MAX_LINES} lines.`,
};
// Browsers refuse a page that changes its address on every key.
const LINK_DELAY_MS = 300;

const byId = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

const example = byId<HTMLSelectElement>("example");
const language = byId<HTMLSelectElement>("language");
const proposal = byId<HTMLSelectElement>("proposal");
const topicToken = byId<HTMLSelectElement>("topicToken");
const thenChains = byId<HTMLInputElement>("thenChains");
const status = byId("status");
const log = byId("log");
const source = sourceEditor(byId("source"), () => queueMicrotask(refresh));
const output = outputEditor(byId("output"));

let linkTimer: number | undefined;
let stopRun: (() => void) | undefined;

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
  stopRun?.();
  log.replaceChildren();
  status.textContent = HINT;
  setText(source, state.code);
  refresh();
}

function compiled(state: State): string | PipewrightError {
  try {
    return compile(state.code, `playground.${state.language}`, state).text;
  } catch (error) {
    if (error instanceof PipewrightError) return error;
    throw error;
  }
}

function refresh(): void {
  const state = currentState();
  const result = compiled(state);
  const fault = typeof result === "string" ? undefined : result;
  setText(output, typeof result === "string" ? result : "");
  markFault(source, fault);
  byId("fault").textContent = fault
    ? `Line ${fault.line}, column ${fault.column}: ${fault.reason}`
    : "";
  example.value = Object.keys(EXAMPLES).find((title) => EXAMPLES[title] === state.code) ?? "";
  clearTimeout(linkTimer);
  linkTimer = setTimeout(updateLink, LINK_DELAY_MS);
}

function updateLink(): void {
  history.replaceState(null, "", toFragment(currentState()));
}

function addLine(text: string, isError: boolean): void {
  const line = document.createElement("li");
  log.append(Object.assign(line, { textContent: text, className: isError ? "error" : "" }));
}

function run(): void {
  stopRun?.();
  log.replaceChildren();
  const state = currentState();
  const result = compiled(state);
  status.textContent = "Running…";
  try {
    if (typeof result !== "string") throw result;
    stopRun = runInSandbox(result, state.language, {
      line: addLine,
      end: (cause) => (status.textContent = ENDINGS[cause]),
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
language.onchange = topicToken.onchange = thenChains.onchange = refresh;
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
