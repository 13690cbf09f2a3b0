const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { LanguageClient } = require("../support/language-client");
const versions = require("../support/native-typescript");
const { CLI, Project, packagesIn, until } = require("../support/project");

const typescript = Object.values(versions).at(-1);
const FILES = {
  "tsconfig.json": { compilerOptions: { lib: ["es5"] } },
  "main.ts": "export const a = 1 |> %.trim();",
};

/** The processes that `pid` started, and theirs; the last ones started first. */
function descendantsOf(pid) {
  const rows = execFileSync("ps", ["-A", "-o", "ppid=,pid="], { encoding: "utf8" })
    .trim()
    .split("\n");
  const pairs = rows.map((row) => row.trim().split(/\s+/).map(Number));
  const below = (parent) =>
    pairs.flatMap(([above, id]) => (above === parent ? [...below(id), id] : []));
  return below(pid);
}

function isRunning(pid) {
  try {
    return !execFileSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" }).startsWith(
      "Z",
    );
  } catch {
    return false;
  }
}

describe("the process of pipewright lsp", () => {
  async function started(packages = { typescript }, ...flags) {
    const editor = new LanguageClient(new Project(FILES, packages), [
      CLI,
      "lsp",
      "--stdio",
      ...flags,
    ]);
    await editor.start();
    await editor.show("main.ts");
    assert.deepEqual(await editor.errors("main.ts"), ["1:25 2339"]);
    return editor;
  }

  it("tells the editor when the server behind it dies, and ends", async () => {
    const editor = await started();
    process.kill(descendantsOf(editor.child.pid)[0], "SIGKILL");
    assert.equal(await editor.exited, 1);
    const isTold = ({ method, params }) =>
      method === "window/showMessage" && /language server ended/.test(params.message);
    await until(() => editor.received.some(isTold));
  });

  for (const [how, end] of [
    ["the editor goes away", (child) => child.stdin.end()],
    ["it is killed", (child) => child.kill("SIGKILL")],
  ]) {
    it(`leaves no server behind when ${how}`, async () => {
      const editor = await started();
      await editor.ask("documentSymbol", "main.ts");
      await editor.ask("hover", "main.ts", "‸%");
      const servers = descendantsOf(editor.child.pid);
      assert.ok(servers.length >= 2);
      end(editor.child);
      await until(() => ![editor.child.pid, ...servers].some(isRunning));
    });
  }

  it("says so when the project's TypeScript is too old", async () => {
    const editor = new LanguageClient(new Project(FILES, packagesIn(".", "typescript")));
    await assert.rejects(editor.start(), /needs TypeScript 7\.0 or later, but found 6\./);
    editor.child.stdin.end();
    assert.equal(await editor.exited, 1);
  });

  it("takes a TypeScript that is installed under another name", async () => {
    const packages = { ...packagesIn(".", "typescript"), native: typescript };
    const editor = await started(packages, "--typescript", "node_modules/native");
    assert.match((await editor.ask("hover", "main.ts", "‸%")).contents.value, /^\(topic\)/);
    assert.equal(await editor.stop(), 0);
  });

  it("explains its use", () => {
    const project = new Project();
    assert.match(project.cli(["lsp", "--help"]).stdout, /pipewright lsp --stdio/);
    const { status, stderr } = project.cli(["lsp"]);
    assert.deepEqual([status, /needs --stdio/.test(stderr)], [2, true]);
  });
});
