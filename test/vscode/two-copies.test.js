const assert = require("node:assert/strict");
const path = require("node:path");
const { Project, packagesIn, root } = require("../support/project");
const { Editor } = require("../support/tsserver");

// VS Code loads a project's own copy only from the project's TypeScript, which must be chosen by hand.
describe("the extension's plugin beside the project's own", () => {
  for (const name of ["pipewright", "pipewright/tsserver"]) {
    it(`moves each answer once, with the entry "${name}"`, async () => {
      const text = "export const a = 1\n  |> [%, %]\n  |> %.trim();\n";
      const project = new Project(
        { "tsconfig.json": { compilerOptions: { plugins: [{ name }] } }, "main.ts": text },
        {
          "pipewright-vscode": path.join(root, "editor/vscode/out/node_modules/pipewright-vscode"),
        },
      );
      const { typescript } = packagesIn(".", "typescript");
      const editor = new Editor(project, typescript, ["--globalPlugins", "pipewright-vscode"]);
      await editor.show("main.ts", text);
      assert.deepEqual(await editor.errors("main.ts"), ["3:8 2339"]);
      const hints = (command) =>
        editor.ask(command, "main.ts", undefined, { start: 0, length: text.length });
      assert.deepEqual(await hints("provideInlayHints"), []);
      assert.deepEqual(
        (await hints("_pipewright:stepTypes")).map((hint) => hint.text),
        [": number[]", ": any"],
      );
      editor.server.stop();
    });
  }
});
