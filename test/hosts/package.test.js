const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { Project, packagesIn, root } = require("../support/project");
const { TIME_LIMIT } = require("../support/real-project");
const manifest = require("../../package.json");

function succeed(project, command, ...args) {
  const { status, stdout, output } = project.run(args, { command });
  assert.equal(status, 0, output);
  return stdout;
}

const emptyProject = (files) => new Project(files, { pipewright: null });

/** A repository of the files as they stand, committed or not. */
function copyOfCheckout() {
  const copy = emptyProject();
  const names = succeed(
    copy,
    "git",
    "-C",
    root,
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  ).split("\0");
  const present = names.filter((name) => name && fs.existsSync(path.join(root, name)));
  copy.write(
    Object.fromEntries(present.map((name) => [name, fs.readFileSync(path.join(root, name))])),
  );
  succeed(copy, "git", "init");
  succeed(copy, "git", "add", ".");
  succeed(
    copy,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "-m",
    "Copy",
  );
  return copy;
}

// The Prettier plugin is made of Prettier's own parts, and the manifest is no module.
const NOT_LOADED = ["./prettier", "./package.json"];
const entries = Object.keys(manifest.exports)
  .filter((entry) => !NOT_LOADED.includes(entry))
  .map((entry) => `pipewright${entry.slice(1)}`);

const USE = `
  console.log(transform("x |> f").code, babel({}).name, vite().name);`;

describe("the package", () => {
  let copy;
  let tarball;
  let packed;
  let wasBuiltByInstall;

  before(() => {
    copy = copyOfCheckout();
    succeed(copy, "npm", "ci", "--prefer-offline");
    wasBuiltByInstall = copy.has("dist/build-id");
    [packed] = JSON.parse(succeed(copy, "npm", "pack", "--json"));
    tarball = copy.path(packed.filename);
  });

  it("is built by `npm ci`, and not again by `npx`", () => {
    assert.ok(wasBuiltByInstall);
    copy.write({ "dist/kept": "" });
    const npx = ["--cache", emptyProject().folder, "--offline", "pipewright", "--version"];
    assert.equal(succeed(copy, "npx", ...npx), `${manifest.version}\n`);
    assert.ok(copy.has("dist/kept"));
  });

  it("ships the build and nothing else", () => {
    const others = packed.files
      .map((file) => file.path)
      .filter((name) => !name.startsWith("dist/"));
    assert.deepEqual(others.sort(), ["LICENSE", "README.md", "package.json"]);
  });

  it("is clean by publint and by arethetypeswrong", () => {
    const tools = packagesIn("test/hosts", ".bin")[".bin"];
    succeed(copy, process.execPath, `${tools}/publint`, "--strict", tarball);
    succeed(copy, process.execPath, `${tools}/attw`, tarball);
  });

  for (const [source, specifier] of [
    ["a tarball", () => tarball],
    ["a git URL", () => `git+file://${copy.folder}`],
  ]) {
    it(`installs from ${source}, and runs with no optional peer`, () => {
      const project = emptyProject({
        "package.json": { private: true },
        "a.cjs": `const { transform } = require("pipewright"), babel = require("pipewright/babel"), vite = require("pipewright/vite");${USE}
          ${JSON.stringify(entries)}.forEach(require);`,
        "a.mjs": `import { transform } from "pipewright"; import babel from "pipewright/babel"; import vite from "pipewright/vite";${USE}
          for (const entry of ${JSON.stringify(entries)}) await import(entry);`,
        "piped.ts": "(2 as number) |> % * 21 |> console.log;",
      });
      const install = project.run(["install", "--prefer-offline", specifier()], {
        command: "npm",
        timeout: TIME_LIMIT,
      });
      assert.equal(install.status, 0, install.output);
      assert.doesNotMatch(install.output, /warn.*pipewright/);
      assert.deepEqual(
        Object.keys(manifest.peerDependencies).filter((peer) =>
          project.has(`node_modules/${peer}`),
        ),
        [],
      );
      for (const file of ["a.cjs", "a.mjs"])
        assert.equal(succeed(project, process.execPath, file), "f(x) pipewright pipewright\n");
      assert.equal(
        succeed(project, project.path("node_modules/.bin/pipewright"), "run", "piped.ts"),
        "42\n",
      );

      fs.cpSync(path.join(root, "examples/orders.ts"), project.path("orders.ts"));
      assert.doesNotMatch(
        succeed(project, project.path("node_modules/.bin/pipewright"), "orders.ts"),
        /\|>/,
      );
      const babel = packagesIn(".", "@babel/core")["@babel/core"];
      const script = `require(${JSON.stringify(babel)}).transformSync("x |> f", { plugins: ["pipewright/babel"] }).code`;
      assert.equal(succeed(project, process.execPath, "-p", script), "f(x);\n");
    });
  }

  it("has declarations that fit each host's own types", () => {
    const config = `import pipewright from "pipewright/vite";
      import rollup from "pipewright/rollup";
      import webpack from "pipewright/webpack";
      import esbuild from "pipewright/esbuild";
      import eslint from "pipewright/eslint";
      import { transform, type Options } from "pipewright";
      const options: Options = { topicToken: "^^" };
      export const code: string = transform("", options).code;
      export const a: import("vite").UserConfig = { plugins: [pipewright({ ...options, include: "src/**" })] };
      export const b: import("rollup").RollupOptions = { plugins: [rollup()] };
      export const c: import("webpack").Configuration = { plugins: [webpack()] };
      export const d: import("esbuild").BuildOptions = { plugins: [esbuild()] };
      export const e: import("eslint").Linter.Config[] = [eslint.configs.recommended];`;
    const packages = {
      ...packagesIn("test/hosts", "vite", "rollup", "webpack"),
      ...packagesIn(".", "esbuild", "eslint"),
    };
    const tsconfig = {
      compilerOptions: { strict: true, module: "node20", noEmit: true, skipLibCheck: true },
    };
    const project = new Project({ "config.mts": config, "tsconfig.json": tsconfig }, packages);
    assert.equal(succeed(project, process.execPath, require.resolve("typescript/bin/tsc")), "");
  });
});
