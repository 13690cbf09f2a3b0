const assert = require("node:assert/strict");
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { blocksIn } = require("../support/docs");
const versions = require("../support/native-typescript");
const { CLI, Project } = require("../support/project");

const { stdout } = spawnSync("nvim", ["--version"], { encoding: "utf8" });
const hasNeovim = /^NVIM v(?!0\.\d\.)/.test(stdout ?? "");

const CLOSED = 'import { words } from "./main";\nexport const first = "a b" |> words |> %.at(0);';

(hasNeovim ? describe : describe.skip)("pipewright lsp in Neovim 0.10 or later", () => {
  it("works with the config of the docs", () => {
    const project = new Project(
      {
        "init.lua": blocksIn("language-server.md").find(({ language }) => language === "lua").text,
        "tsconfig.json": { compilerOptions: { strict: true, lib: ["es2022"] } },
        "main.ts":
          'export const words = (text: string) => text.split(" ");\nexport const size = "é 😀"\n  |> words\n  |> %.lenght;\n',
        "closed.ts": CLOSED,
        "node_modules/.bin/pipewright": `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`,
      },
      { typescript: Object.values(versions).at(-1) },
    );
    fs.chmodSync(project.path("node_modules/.bin/pipewright"), 0o755);
    const script = path.join(__dirname, "language-server/neovim.lua");
    const { stdout, output } = project.run(
      ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "main.ts", "-S", script],
      {
        command: "nvim",
        env: { XDG_STATE_HOME: project.path(".state") },
      },
    );
    const expected = {
      error: { count: 1, line: 4, code: 2551 },
      hints: [": string[]", ": number"],
      hover: "```typescript\n(topic) %: string[]\n```",
      closedFile: CLOSED.replaceAll("words", "parts"),
    };
    assert.deepEqual(JSON.parse(stdout), expected, output);
  });
});
