const assert = require("node:assert/strict");
const { blocksIn } = require("../support/docs");
const { Project, until } = require("../support/project");
const { Workbench } = require("./workbench");

const MAIN = `const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);
const half = (n: number) => n / 2;
const label = (n: number) => \`\${n} points\`;

export function score(list: number[]) {
  return list
    |> %.slice(1)
    |> %.concat(10)
    |> sum
    |> half
    |> Math.round
    |> label;
}

score([1, 2, 3]);
`;
const STOPS = ["7 [1,2,3]", "8 [2,3]", "9 [2,3,10]", "10 15", "11 7.5", "12 8"];

describe("the debugger of VS Code", function () {
  this.timeout(300_000);
  const project = new Project({
    "package.json": { type: "module", devDependencies: { pipewright: "*" } },
    "score.ts": MAIN,
  });
  const editor = new Workbench();
  const launch = JSON.parse(
    blocksIn("debugging.md").find(({ language }) => language === "json").text,
  );
  let seen = 0;

  before(async () => {
    await editor.start(project.folder);
    await editor.show(project.path("score.ts"));
    await editor.run((vscode) => {
      globalThis.stops = [];
      globalThis.ended = new Set();
      vscode.debug.onDidTerminateDebugSession((session) => globalThis.ended.add(session));
      vscode.debug.registerDebugAdapterTrackerFactory("*", {
        createDebugAdapterTracker: (session) => ({
          onDidSendMessage({ event, body }) {
            if (event === "stopped") globalThis.stops.push({ session, threadId: body.threadId });
          },
        }),
      });
    });
  });
  after(() => editor.stop());

  async function debug(lines) {
    await editor.run(
      async (vscode, lines, file, launch) => {
        const at = (line) =>
          new vscode.Location(vscode.Uri.file(file), new vscode.Position(line - 1, 0));
        vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
        vscode.debug.addBreakpoints(lines.map((line) => new vscode.SourceBreakpoint(at(line))));
        await vscode.debug.startDebugging(vscode.workspace.workspaceFolders[0], launch);
      },
      lines,
      project.path("score.ts"),
      { ...launch, runtimeExecutable: process.execPath },
    );
  }

  /** Waits for the next stop, and gives its line and the `$` of its Locals. */
  async function nextStop() {
    await until(
      async () => (await editor.run(() => globalThis.stops.length)) > seen,
      undefined,
      100,
    );
    return editor.run(async (_, index) => {
      const { session, threadId } = globalThis.stops[index];
      const [frame] = (await session.customRequest("stackTrace", { threadId })).stackFrames;
      const [locals] = (await session.customRequest("scopes", { frameId: frame.id })).scopes;
      const { variables } = await session.customRequest("variables", locals);
      const value = variables.find(({ name }) => name === "$")?.value ?? "";
      return `${frame.line} ${value.replace(/^\(\d+\)|\s/g, "")}`;
    }, seen++);
  }

  const go = (request) =>
    editor.run(async (_, request) => {
      const { session, threadId } = globalThis.stops.at(-1);
      await session.customRequest(request, { threadId });
    }, request);

  async function finish() {
    await go("continue");
    const hasStopped = async () => (await editor.run(() => globalThis.stops.length)) > seen;
    const hasEnded = () => editor.run(() => globalThis.ended.has(globalThis.stops.at(-1).session));
    await until(async () => (await hasEnded()) || hasStopped(), undefined, 100);
    if (await hasStopped()) assert.fail(`One stop too many: ${await nextStop()}`);
  }

  it("stops once at a breakpoint on each step, in order, with the value in Locals", async () => {
    await debug([7, 8, 9, 10, 11, 12]);
    const stops = [await nextStop()];
    while (stops.length < STOPS.length) stops.push(await go("continue").then(nextStop));
    assert.deepEqual(stops, STOPS);
    await finish();
  });

  it("steps over a step, and into one", async () => {
    await debug([7]);
    const stops = [await nextStop()];
    while (stops.length < 3) stops.push(await go("next").then(nextStop));
    if (process.env.DEBUGGING_SCREENSHOT) await takePicture(process.env.DEBUGGING_SCREENSHOT);
    stops.push(await go("stepIn").then(nextStop));
    assert.deepEqual(stops, [...STOPS.slice(0, 3), "1 "]);
    await finish();
  });

  async function takePicture(path) {
    await editor.command("workbench.action.closePanel");
    await editor.command("workbench.view.debug");
    await editor.command("notifications.clearAll");
    await editor.command("workbench.action.focusActiveEditorGroup");
    await editor.page.locator(".debug-variables .expression", { hasText: "[2, 3, 10]" }).waitFor();
    await editor.page.screenshot({ path, clip: { x: 0, y: 35, width: 1000, height: 360 } });
  }
});
