const assert = require("node:assert/strict");
const path = require("node:path");
const { Project, filesIn, packagesIn } = require("./project");

/** A comment `//  ^ TS2345 words` expects that error above the caret. */
function expectedErrors(files) {
  return Object.entries(files).flatMap(([name, text]) =>
    text.split("\n").flatMap((line, index) => {
      const [, lead, code, words = ""] = /^(\s*\/\/\s*)\^ (TS\d+) ?(.*)/.exec(line) ?? [];
      return code ? { place: `${name}(${index},${lead.length + 1}): error ${code}`, words } : [];
    }),
  );
}

function assertErrorsOfTypeFixtures(output) {
  const expected = expectedErrors(filesIn("fixtures/types"));
  const found = output.match(/^\S.*?error TS\d+/gm);
  assert.deepEqual(found?.sort(), expected.map(({ place }) => place).sort(), output);
  for (const { place, words } of expected) assert.ok(output.includes(`${place}: ${words}`), place);
  assert.doesNotMatch(output, /_pipe|helpers\.d\.ts/);
}

function typeFixtures(packages) {
  const libraries = packagesIn(".", "rxjs", "remeda", "effect");
  return new Project(filesIn("fixtures/types"), { ...libraries, ...packages });
}

/** Tests `pipewright check` with the TypeScript in a folder. */
function testCheck(typescript) {
  const { version } = require(path.join(typescript, "package.json"));
  const compilerOptions = { strict: true, types: [], lib: ["es2022"], target: "es2022" };
  const projectOf = (files) =>
    new Project({ "tsconfig.json": { compilerOptions }, ...files }, { typescript });

  describe(`pipewright check on TypeScript ${version}`, () => {
    it("finds exactly the marked errors in the type fixtures", () => {
      assertErrorsOfTypeFixtures(typeFixtures({ typescript }).cli(["check"]).output);
    });

    it("passes a sound project without a word", () => {
      const { status, output } = projectOf({
        "a.ts": "export const n: number = 1 |> [%, %] |> %.length;",
      }).cli(["check"]);
      assert.deepEqual([status, output], [0, ""]);
    });

    const plain = {
      "a.ts":
        "declare const p: Promise<number> | null;\nexport const a: string = p?.then((n) => n.x);\n",
      "b/é.ts": 'import { a } from "../a";\nconst o: { n: number } = { n: a };\n',
    };
    for (const flags of [[], ["--pretty"], ["-p", "."]]) {
      it(`prints and exits like tsc ${flags.join(" ")} on code without pipes`, () => {
        const project = projectOf(plain);
        const tsc = project.run([path.join(typescript, "bin/tsc"), "--noEmit", ...flags]);
        assert.notEqual(tsc.status, 0);
        assert.deepEqual(project.cli(["check", ...flags]), tsc);
      });
    }

    it("exits 1 when the tsconfig.json is missing", () => {
      const { status, output } = projectOf({}).cli(["check", "-p", "missing.json"]);
      assert.deepEqual(
        [status, output],
        [1, "error TS5058: The specified path does not exist: 'missing.json'.\n"],
      );
    });

    it("shows the original text in a frame", () => {
      const { output } = projectOf({ "a.ts": "export default 1\n  |> %.trim();" }).cli([
        "check",
        "--pretty",
      ]);
      assert.match(output, /\|> %\.trim\(\);\n.* {7}~{4}/);
    });

    it("reports a fault in pipe syntax as a diagnostic", () => {
      const { status, output } = projectOf({ "a.ts": "export default 1 |> [2];" }).cli(["check"]);
      assert.match(output, /^a\.ts\(1,21\): error TS99001: This step is an array.*\n$/);
      assert.notEqual(status, 0);
    });

    it("reads the options from package.json", () => {
      const files = {
        "package.json": { pipewright: { topicToken: "^^" } },
        "a.ts": "export default 1 |> ^^.trim();",
      };
      assert.match(projectOf(files).cli(["check"]).output, /^a\.ts\(1,24\): error TS2339.*\n$/);
    });
  });
}

module.exports = { testCheck, typeFixtures, assertErrorsOfTypeFixtures };
