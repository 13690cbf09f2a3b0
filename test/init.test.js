const assert = require("node:assert/strict");
const fs = require("node:fs");
const { planSetUp } = require("../dist/setup/set-up");
const CASES = require("./support/init-cases");
const { Project, packagesIn } = require("./support/project");

const before = (text) => text.replace(/«[^]*?»|[‹›]/g, "");
const after = (text) => text.replace(/‹[^]*?›|[«»]/g, "");
const isNew = (text) => text !== "" && before(text) === "";

describe("what init plans", () => {
  for (const [title, { says = [], ...files }] of Object.entries(CASES)) {
    it(title, async () => {
      const texts = Object.entries({ "package.json": {}, ...files }).map(([name, content]) => [
        name,
        typeof content === "string" ? content : JSON.stringify(content),
      ]);
      const present = texts.filter(([, text]) => !isNew(text));
      const project = new Project(
        Object.fromEntries(present.map(([name, text]) => [name, before(text)])),
      );
      const plan = await planSetUp(project.folder);
      const changes = Object.fromEntries(
        plan.changes.map(({ file, text }) => [plan.nameOf(file), text]),
      );
      const marked = texts.filter(([, text]) => text.includes("«"));
      assert.deepEqual(
        changes,
        Object.fromEntries(marked.map(([name, text]) => [name, after(text)])),
      );
      const said = [...plan.steps, ...plan.warnings];
      assert.equal(said.length, says.length, said.join("\n"));
      for (const [index, pattern] of says.entries()) assert.match(said[index], pattern);

      project.write(changes);
      assert.deepEqual((await planSetUp(project.folder)).changes, []);
    });
  }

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
      "package.json": { devDependencies: { oxlint: "1" } },
      "vite.config.js": Buffer.from(CONFIG, "utf16le"),
      "init/a.js": "",
    });
    const read = () => fs.readFileSync(project.path("vite.config.js"), "utf16le");
    const dryRun = project.cli(["init", "--dry-run"]);
    assert.match(
      dryRun.stdout,
      /^\+ {2}plugins: \[pipewright\(\)\]\r$[^]*Would change 1 file[^]*- oxlint/m,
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
