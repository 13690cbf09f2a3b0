const assert = require("node:assert/strict");
const fs = require("node:fs");
const { filesReadWithoutPipes } = require("../dist/setup/config-files");
const { tableOf } = require("../dist/setup/readiness");
const { planSetUp, warningsFor } = require("../dist/setup/set-up");
const { planUndo } = require("../dist/setup/undo");
const CASES = require("./support/init-cases");
const { Project, packagesIn } = require("./support/project");

const before = (text) => text.replace(/«[^]*?»|[‹›]/g, "");
const after = (text) => text.replace(/‹[^]*?›|[«»]/g, "");
const isNew = (text) => text !== "" && before(text) === "";

function assertSays(plan, patterns) {
  const said = [...plan.steps, ...plan.warnings];
  assert.equal(said.length, patterns.length, said.join("\n"));
  for (const [index, pattern] of patterns.entries()) assert.match(said[index], pattern);
}

describe("what init plans, and how it is undone", () => {
  for (const [
    title,
    { says = [], states = {}, undone = {}, leaves = [], ...files },
  ] of Object.entries(CASES)) {
    it(title, async () => {
      const texts = Object.entries({ "package.json": {}, ...files }).map(([name, content]) => [
        name,
        typeof content === "string" ? content : JSON.stringify(content),
      ]);
      const present = texts.filter(([, text]) => !isNew(text));
      const project = new Project(
        Object.fromEntries(present.map(([name, text]) => [name, before(text)])),
      );
      const { plan, scripts } = await planSetUp(project.folder);
      const changes = Object.fromEntries(
        plan.changes.map(({ file, text }) => [plan.nameOf(file), text]),
      );
      const marked = texts.filter(([, text]) => /[«‹]/.test(text));
      assert.deepEqual(
        changes,
        Object.fromEntries(marked.map(([name, text]) => [name, after(text)])),
      );
      assertSays(plan, says);
      for (const script of scripts) {
        const state = tableOf([script]).trim().split(/ {2}/).at(-1);
        assert.match(state, states[script.name] ?? /^ready$/, `${script.name}: ${state}`);
      }

      plan.write();
      assert.deepEqual((await planSetUp(project.folder)).plan.changes, []);

      const undo = await planUndo(project.folder);
      undo.write();
      for (const [name, text] of texts) {
        const { [name]: other = (same) => same } = undone;
        const expected = typeof other === "string" ? other : other(before(text));
        assert.equal(project.has(name) && project.read(name), !isNew(text) && expected, name);
      }
      assertSays(undo, leaves);
      assert.deepEqual((await planUndo(project.folder)).changes, []);
    });
  }

  it("does not call a script ready whose config lies above, and has not been set up", async () => {
    const project = new Project({
      "eslint.config.js": "export default [];",
      ".prettierrc": "plugins: [pipewright/prettier]",
      "vite.config.js": "export default {};",
      "a/package.json": { scripts: { a: "eslint", b: "prettier -c .", c: "vitest" } },
    });
    const { plan, scripts } = await planSetUp(project.path("a"));
    assert.deepEqual(plan.changes, []);
    assert.deepEqual(
      scripts.map(({ needs }) => needs),
      [
        ["../eslint.config.js serves this package, and lacks pipewright/eslint."],
        [],
        ["../vite.config.js serves this package, and lacks pipewright/vite."],
      ],
    );
  });

  for (const [options, reason] of [
    ['{ proposal: "smart" }', /cannot stand in for this plugin\. Invalid proposal "smart"/],
    ["load()", /are not written out here/],
  ]) {
    it(`stops at Babel's pipeline plugin with ${options}`, async () => {
      const config = `module.exports = { plugins: [\n["@babel/proposal-pipeline-operator", ${options}]] };`;
      const project = new Project({ "package.json": {}, "babel.config.js": config });
      await assert.rejects(planSetUp(project.folder), { reason, line: 2, column: 2 });
    });
  }
});

describe("pipewright init", () => {
  const CONFIG = '\uFEFF// é\r\nexport default {\r\n  base: "/"\r\n};\r\n';

  it("prints its changes, makes them unless told not to, and keeps encoding and line ends", () => {
    const project = new Project({
      "package.json": { scripts: { dev: "vite", ship: "wrangler" } },
      "vite.config.js": Buffer.from(CONFIG, "utf16le"),
      "init/a.js": "",
    });
    const read = () => fs.readFileSync(project.path("vite.config.js"), "utf16le");
    const dryRun = project.cli(["init", "--dry-run"]);
    assert.match(
      dryRun.stdout,
      /^\+ {2}plugins: \[pipewright\(\)\]\r$[^]*Would change 1 file[^]*package\.json:\n {2}dev {3}ready\n {2}ship {2}unknown: wrangler\n$/m,
    );
    assert.equal(read(), CONFIG);

    const { status, stdout } = project.cli(["init"]);
    assert.deepEqual([status, stdout], [0, dryRun.stdout.replace("Would change", "Changed")]);
    assert.equal(
      read(),
      '\uFEFFimport pipewright from "pipewright/vite";\r\n\r\n// é\r\nexport default {\r\n  base: "/",\r\n  plugins: [pipewright()]\r\n};\r\n',
    );
    assert.match(project.cli(["init"]).stdout, /^Nothing to change/);
  });

  it("leaves a file that passed the project's Prettier passing it", () => {
    const config = "export default { plugins: [first(), second()] };\n";
    const project = new Project(
      { "package.json": {}, ".prettierrc": "printWidth: 50\n", "vite.config.js": config },
      packagesIn(".", "prettier"),
    );
    project.cli(["init"]);
    assert.match(
      project.read("vite.config.js"),
      /\{\n {2}plugins: \[pipewright\(\), first.*,\n\};/,
    );
  });

  it("changes nothing where it cannot start", () => {
    const files = { "vite.config.js": CONFIG };
    for (const [project, status, message] of [
      [new Project(files), 2, /no package\.json here/],
      [
        new Project({ ...files, "package.json": '{\n  "a" 1 }' }),
        1,
        /package\.json:2:7: .*not valid JSON/,
      ],
      [new Project({ ...files, "package.json": {} }, { pipewright: null }), 1, /not installed/],
    ]) {
      const result = project.cli(["init"]);
      assert.match(result.stderr, message);
      assert.deepEqual([result.status, project.read("vite.config.js")], [status, CONFIG]);
    }
  });
});

describe("undoing a setup that was written by hand", () => {
  it("keeps a check from emitting, and lists what has no inverse", async () => {
    const scripts = { a: "pipewright check", b: "pipewright run a.ts" };
    const manifest = { scripts, devDependencies: { pipewright: "1" } };
    const project = new Project({
      "package.json": JSON.stringify(manifest, null, 2),
      "tsconfig.json": {},
      "yarn.lock": "",
    });
    const plan = await planUndo(project.folder);
    assert.equal(JSON.parse(plan.changes[0].text).scripts.a, "tsc --noEmit");
    assertSays(plan, [/^package.json:4 still names Pipewright: "b"/, /`yarn remove pipewright`/]);
  });
});

describe("what convert has to know of the setup", () => {
  it("warns of what init would change or name, until that is done", async () => {
    const project = new Project({ "package.json": { scripts: { a: "oxlint", b: "esbuild a" } } });
    const [change, ...rest] = warningsFor(project.folder);
    assert.match(change, /`npx pipewright init` would change package\.json/);
    assert.match(rest.join(), /^package.json: the script "b" is not ready: The esbuild command/);
    (await planSetUp(project.folder)).plan.write();
    assert.deepEqual(warningsFor(project.folder), rest);
  });

  it("finds what a config imports, and what runs in a plain Node", () => {
    const project = new Project({
      "package.json": { scripts: { a: "node scripts/a.js", b: "node src/main.ts" } },
      "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
      "vite.config.ts": `import "./src/a.js"; import type { T } from "./src/types"; import "node:fs";`,
      "src/a.ts": `export * from "./deep"; await import("@/late"); const name = "./main";`,
      "src/deep/index.ts": `import "../a";`,
      "src/late.ts": "",
      "src/types.ts": "",
      "src/main.ts": "",
      "scripts/a.js": `require("./b");`,
      "scripts/b.js": "",
    });
    const found = filesReadWithoutPipes(project.folder);
    const names = "vite.config.ts src/a.ts src/deep/index.ts src/late.ts scripts/a.js scripts/b.js";
    assert.deepEqual(
      [...found.keys()],
      names.split(" ").map((name) => project.path(name)),
    );
    assert.match(found.get(project.path("src/late.ts")), /^vite\.config\.ts imports it/);
  });
});
