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

/** A small library keeps a check short. */
const compilerOptions = {
  strict: true,
  types: [],
  lib: ["es2015"],
  target: "es2022",
  skipLibCheck: true,
};

const DIRECTIVES = [
  "// KIND",
  "///KINDs, as it is",
  "// // KIND",
  "// KIND\n\n  // note",
  "// KIND\n/* note */",
  "/* KIND\n*/",
  "/**\n * KIND */",
  "/* * KIND */",
  "/** KIND */",
  "// @ts-expect-error\n// KIND",
  "/* @ts-expect-error */ // KIND",
  "// @ts-nocheck\n// KIND",
];

const versionOf = (typescript) => require(path.join(typescript, "package.json")).version;

/** Tests `pipewright check` with the TypeScript in a folder. */
function testCheck(typescript) {
  const version = versionOf(typescript);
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
      "c.ts":
        "\uFEFF/* 😀 */ export const f: (n: number) => void = (s: string) => s;\r\nMath.abs(`\n\n\ta\n\nb`);",
    };
    for (const flags of [[], ["--pretty"], ["-p", "."]]) {
      it(`prints and exits like tsc ${flags.join(" ")} on code without pipes`, () => {
        const project = projectOf(plain);
        const tsc = project.run([path.join(typescript, "bin/tsc"), "--noEmit", ...flags]);
        assert.notEqual(tsc.status, 0);
        // 7.0 alone exits with 1.
        const status = version.startsWith("7.0.") ? 2 : tsc.status;
        assert.deepEqual(project.cli(["check", ...flags]), { ...tsc, status });
      });
    }

    it("obeys the comments that tsc obeys, and no others", () => {
      const sources = (code) =>
        Object.fromEntries(
          ["@ts-ignore", "@ts-expect-error"].flatMap((kind) =>
            DIRECTIVES.map((comment, index) => [
              `${kind}-${index}.ts`,
              `${comment.replaceAll("KIND", kind)}\n${code[0]};\n${comment.replaceAll("KIND", kind)}\n${code[1]};`,
            ]),
          ),
        );
      const lines = ({ output }) => output.replace(/,\d+\)/g, ")");
      const byHand = projectOf(sources(['Math.abs("a")', "Math.abs(1)"]));
      const tsc = byHand.run([path.join(typescript, "bin/tsc"), "--noEmit"]);
      assert.match(tsc.output, /TS2345[^]*TS2578/);
      const piped = projectOf(sources(['"a" |> Math.abs', "1 |> Math.abs"]));
      assert.equal(lines(piped.cli(["check"])), lines(tsc));
    });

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

module.exports = {
  testCheck,
  compilerOptions,
  versionOf,
  typeFixtures,
  assertErrorsOfTypeFixtures,
};
