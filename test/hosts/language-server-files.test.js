const assert = require("node:assert/strict");
const fs = require("node:fs");
const { at, LanguageClient } = require("../support/language-client");
const versions = require("../support/native-typescript");
const { Project, until } = require("../support/project");

const compilerOptions = { strict: true, types: [], lib: ["es2022"], module: "preserve" };
const TSCONFIG = { "tsconfig.json": { compilerOptions } };

const LIBRARY = "export const twice = (n: number) => n * 2;\n";
const user = (from) =>
  `import { twice } from "${from}";\nexport const value = 1\n  |> twice\n  |> String(twice(%));\n`;

for (const [version, typescript] of Object.entries(versions)) {
  describe(`closed files in pipewright lsp on TypeScript ${version}`, () => {
    let project, editor;
    async function open(name, files, options) {
      project = new Project(files, { typescript });
      editor = await new LanguageClient(project).start(options);
      await editor.show(name);
    }
    const typeOf = async (name, around) =>
      (await editor.ask("hover", name, around)).contents.value.split(": ").at(-1);
    const renamed = async (name) =>
      editor.edited(await editor.ask("rename", name, "const ‸twice", { newName: "double" }));
    const sent = (wanted) => editor.received.filter(({ method }) => method === wanted);
    afterEach(() => editor.stop());

    it("has the types of imports in its first answer, however they resolve", async () => {
      await open("main.ts", {
        "tsconfig.json": { compilerOptions: { ...compilerOptions, paths: { "@/*": ["./src/*"] } } },
        "main.ts": 'import { a } from "./src/index.js";\nexport const b = a;',
        "src/index.ts": 'export { value as a } from "@/user";',
        "src/user.ts": `\uFEFF${user("../library")}`,
        "library.ts": LIBRARY,
      });
      assert.equal(await typeOf("main.ts", "const ‸b"), "string");
    });

    it("has the editor ask again once the files that nothing imports are in", async () => {
      await open("main.ts", {
        ...TSCONFIG,
        "main.ts": "export const text: string = shared;",
        "globals.ts": "const shared = 1 |> String;",
      });
      await editor.errors("main.ts");
      await until(() => sent("workspace/diagnostic/refresh").length > 0);
      assert.deepEqual(await editor.errors("main.ts"), []);
    });

    it("renames in every file, when that is the first request", async () => {
      const names = Array.from({ length: 50 }, (_, n) => `a (b)/é${n}.ts`);
      const users = (text) => Object.fromEntries(names.map((name) => [name, text]));
      await open("library.ts", {
        ...TSCONFIG,
        "library.ts": LIBRARY,
        ...users(user("../library")),
      });
      assert.deepEqual(await renamed("library.ts"), {
        "library.ts": LIBRARY.replace("twice", "double"),
        ...users(user("../library").replaceAll("twice", "double")),
      });
    });

    it("renames in the projects that refer to this one", async () => {
      const part = { compilerOptions: { ...compilerOptions, composite: true } };
      await open("core/library.ts", {
        "tsconfig.json": { files: [], references: [{ path: "core" }, { path: "app" }] },
        "core/tsconfig.json": part,
        "core/library.ts": LIBRARY,
        "app/tsconfig.json": { ...part, references: [{ path: "../core" }] },
        "app/user.ts": user("../core/library"),
      });
      const edited = await renamed("core/library.ts");
      assert.equal(edited["app/user.ts"], user("../core/library").replaceAll("twice", "double"));
    });

    it("refuses a rename while a closed file has a typo on a use", async () => {
      const typo = user("./library").replace("String(", 'String("a" ');
      await open("library.ts", { ...TSCONFIG, "library.ts": LIBRARY, "user.ts": typo });
      await assert.rejects(renamed("library.ts"), /user\.ts:4:\d+ first/);
      project.write({ "user.ts": user("./library") });
      assert.doesNotMatch((await renamed("library.ts"))["user.ts"], /twice/);
    });

    it("follows a file that changes on disk, goes, and comes back", async () => {
      await open("main.ts", {
        ...TSCONFIG,
        "main.ts": 'import { a } from "./src/a";\nexport const b = a;',
        "src/a.ts": "export const a = [1];",
      });
      const becomes = (type) =>
        until(
          async () => (await typeOf("main.ts", "const ‸b")) === type,
          () => type,
        );
      await becomes("number[]");
      for (const [value, type] of [
        ["1 |> String", "string"],
        ["1 |> Boolean", "boolean"],
        ["/a/", "RegExp"],
        ["1 |> BigInt", "bigint"],
      ]) {
        project.write({ "src/a.ts": `export const a = ${value};` });
        await becomes(type);
      }
      fs.renameSync(project.path("src"), project.path(".old"));
      await becomes("any");
      project.write({ "src/a/index.ts": "export const a = 1 |> String;" });
      await becomes("string");
    });

    it("finds a new file in a new folder", async () => {
      await open("library.ts", { ...TSCONFIG, "library.ts": LIBRARY });
      await renamed("library.ts");
      project.write({ "new/deep/user.ts": user("../../library") });
      const edited = await renamed("library.ts");
      assert.equal(edited["new/deep/user.ts"], user("../../library").replaceAll("twice", "double"));
    });

    it("prefers the editor's text to that on disk, until the file is closed", async () => {
      await open("main.ts", {
        ...TSCONFIG,
        "main.ts": 'import { a } from "./a";\nexport const b = a;',
        "a.ts": "export const a = 1 |> String;",
      });
      assert.equal(await typeOf("main.ts", "const ‸b"), "string");
      await editor.show("a.ts", "export const a = 1 |> Boolean;");
      project.write({ "a.ts": "export const a = 1 |> BigInt;" });
      assert.equal(await typeOf("main.ts", "const ‸b"), "boolean");
      await editor.close("a.ts");
      assert.equal(await typeOf("main.ts", "const ‸b"), "bigint");
    });

    it("takes options from package.json and tsconfig.json, as they change", async () => {
      const withPlugin = (options) => ({
        compilerOptions: {
          ...compilerOptions,
          plugins: [{ name: "pipewright/tsserver", ...options }],
        },
      });
      await open("main.ts", {
        "package.json": { pipewright: { topicToken: "^^" } },
        "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
        "tsconfig.app.json": withPlugin({}),
        "main.ts": "export const a = 1 |> ^^.toFixed();",
      });
      const errors = async () =>
        (await editor.diagnostics("main.ts")).map(({ message }) => message).join();
      assert.equal(await errors(), "");
      project.write({ "tsconfig.app.json": withPlugin({ topicToken: "!" }) });
      await until(async () => /^tsconfig.json: Invalid topicToken/.test(await errors()));
      project.write({ "tsconfig.app.json": withPlugin({ topicToken: "#" }) });
      await editor.show("main.ts", "export const a = 1 |> #.toFixed();");
      await until(async () => (await errors()) === "");
    });

    it("sends diagnostics to an editor that does not ask for them", async () => {
      const files = {
        "tsconfig.json": { compilerOptions: { ...compilerOptions, allowJs: true } },
        "main.js": '// @ts-check\nimport { a } from "./a";\na |> %.trim();',
        "a.js": "export const a = 1 |> Number;",
      };
      await open("main.js", files, { capabilities: {} });
      const shows = (places) =>
        until(() => {
          const last = sent("textDocument/publishDiagnostics").findLast(
            ({ params }) => params.uri === editor.uri("main.js"),
          );
          return last?.params.diagnostics.map(({ range }) => at(range.start)).join() === places;
        });
      await shows("3:8");
      project.write({ "a.js": "export const a = 1 |> String;" });
      await shows("");
      await editor.show("main.js", "// @ts-check\n1 |> %.trim();");
      await shows("2:8");
      await editor.close("main.js");
      await shows("");
    });
  });
}
