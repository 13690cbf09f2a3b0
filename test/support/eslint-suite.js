const assert = require("node:assert/strict");
const { filesShownIn } = require("./docs");
const { validFixtures } = require("./fixtures");
const { Project, packagesIn } = require("./project");

const CONFIG = filesShownIn("formatting-and-linting.md", "ESLint")["eslint.config.mjs"];
const SHAPE_RULES =
  `no-var no-sequences eqeqeq no-void no-ternary no-nested-ternary no-eq-null prefer-const no-multi-assign
  no-underscore-dangle no-return-assign no-loop-func consistent-return object-shorthand`.split(
    /\s+/,
  );

const PRELUDE = `import { load, queue, job, half } from "./other";\n`;
const OTHER = `export const load = (id: number) => id |> String |> Promise.resolve(%);
export const queue: number[] = [];
export const job = () => 1 |> [%, %] |> %.length;
export const half = (n: number) => n |> if (% > 1) % / 2;
`;

/** The fixtures are no model code. These are their own faults: a rule, and the text that it blames. */
const FAULTS_OF_FIXTURES = {
  "await-thenable": /^await (?:\d|n|null|\[String\])$/,
  "no-constant-binary-expression": /^null$/,
  "no-constant-condition": /^(?:true|false)$/,
  "no-empty": /^\{\}$/,
  "no-explicit-any": /^any$/,
  "no-redeclare": /^step$/,
  "no-this-before-super": /^this$/,
  "no-undef": /^[a-z]\w*$/,
  "no-unnecessary-type-assertion": / as |!$/,
  "no-unsafe-optional-chaining": /\?\./,
  "no-unused-expressions": /^(?:a \|> [-`]|next\(\) \|> \(?off|p\?\.then;|seen\.length)/,
  "no-unused-vars": /^(?:[a-dThv]|other)$/,
  "no-useless-assignment": /^name$/,
  "no-with": /^with\b/,
  "require-await": /^=>$/,
  "require-yield": /^\*|^\(\) \{/,
  "restrict-template-expressions": /^noisy$|^%$/,
};

// TypeScript's parser refuses an octal literal, and `f(a < b, (c > (d)))`, wherever they stand.
// It also takes the call `await(1)` for the operator.
const UNREADABLE = [
  "dialects/a-script-with-a-function-named-await",
  "dialects/a-sloppy-script",
  "precedence/comparisons-do-not-become-type-arguments",
];

/** Tests the config with the ESLint in a folder, and the plugins that `pluginsFolder` has installed. */
module.exports = function testEslint(eslint, pluginsFolder = ".") {
  const plugins = packagesIn(pluginsFolder, "@eslint/js", "typescript", "typescript-eslint");
  const packages = { ...plugins, eslint };
  const compilerOptions = {
    strict: true,
    allowJs: true,
    jsx: "preserve",
    target: "es2023",
    module: "preserve",
    moduleDetection: "force",
    types: [],
  };

  function lint(files, rules, ...flags) {
    const levels = Object.fromEntries(rules.map((rule) => [rule, "error"]));
    // ESLint 8 and 9 have not all the rules that version 10 recommends.
    const config = CONFIG.replace(
      "js.configs.recommended,",
      `{ rules: Object.fromEntries(Object.entries(js.configs.recommended.rules).filter(([name]) => builtinRules.has(name))) },`,
    ).replace(
      /,?\s*\];\s*$/,
      `, { files: ["**/*.{js,jsx,ts}"], rules: ${JSON.stringify(levels)} }];`,
    );
    const header = 'import { builtinRules } from "eslint/use-at-your-own-risk";\n';
    const project = new Project(
      {
        "eslint.config.mjs": header + config,
        "tsconfig.json": { compilerOptions },
        "other.ts": OTHER,
        ...files,
      },
      packages,
    );
    const names = Object.keys(files).filter((name) => !name.endsWith(".json"));
    const { stdout, output } = project.run(
      [`${eslint}/bin/eslint.js`, "--format=json", ...flags, ...names],
      { maxBuffer: 1e8 },
    );
    assert.ok(stdout.startsWith("["), output);
    const results = JSON.parse(stdout).map(({ filePath, messages }) => [
      filePath.slice(project.folder.length + 1),
      messages,
    ]);
    return { project, messages: Object.fromEntries(results) };
  }
  const brief = (messages) =>
    messages.map(
      ({ line, column, ruleId, message }) =>
        `${line}:${column} ${ruleId?.split("/").at(-1) ?? message}`,
    );

  describe(`ESLint ${require(`${eslint}/package.json`).version}`, () => {
    let reports;
    const CASES = {
      "says nothing of generated code": [
        `job() |> queue.push;
job() |> if (% > 1) queue.push;
job() |> do queue.push |> do half;
queue.at(0) ?|> queue.push(%, %);
const used = (n: number) => n;
export let total = job() |> used |> [%, %]
  |> %[0] ?|> (() => % + %) |> %() |> (% ? % : 1) |> ...[half];
for (const n of queue) total |>= (% ?? n) |> % * %;
export const text = total?.then(String) |> % ?? "" |> % || %;
export const flag = true |> (% ? 1 : 2);
export async function later() { return job() |> [%, await load(%)]; }`,
        ["8:40 no-ternary", "11:30 no-ternary"],
      ],
      "reports real faults at their place": [
        `job() |> half |> load;
job() |> % + 1;
export const a = queue
  |> %.map((n) => { var m = n; return m == 1; })
  |> JSON.stringify
  |> JSON.parse
  |> half;`,
        [
          "2:1 no-floating-promises",
          "3:1 no-unused-expressions",
          "5:21 no-var",
          "5:41 eqeqeq",
          "8:6 no-unsafe-argument",
        ],
      ],
      "tells the user's assignment in a return from ours": [
        `export function* a(): Generator<number, number, number> {
  return job() |> (yield %) |> do half |> do ((n) => { n += 1; return n; });
}
export function* b(n: number): Generator<number, number, number> {
  queue.push(n, load.length);
  return queue.length = job() |> (yield %) |> do half;
}
export const c = (box: { n: number }) => box.n |>= half;`,
        ["7:3 no-return-assign", "9:18 no-return-assign"],
      ],
      "obeys disable comments": [
        `export const a = [load, queue, half, job()]
  |> %.length == 1 // eslint-disable-line eqeqeq -- on purpose
  // eslint-disable-next-line
  |> String(% == true)
  // eslint-disable-next-line no-var
  |> % == "true";
/* eslint-disable eqeqeq */
export const b = job() |> % == 1;`,
        ["7:8 eqeqeq"],
      ],
      "reports a fault in pipe syntax": [
        "job() |> 1;",
        [
          "2:10 Parsing error: This step is a literal, which cannot be called, and it does not use %. Say where the value goes, as in `% + 1`.",
        ],
      ],
    };
    const SCRIPT = { "script.js": "export default 1\n  |> missing(%, 2)\n  |> String;" };

    before(() => {
      const files = Object.values(CASES).map(([source], index) => [
        `case${index}.ts`,
        PRELUDE + source,
      ]);
      reports = lint({ ...Object.fromEntries(files), ...SCRIPT }, SHAPE_RULES).messages;
    });
    Object.entries(CASES).forEach(([title, [, expected]], index) => {
      it(title, () => assert.deepEqual(brief(reports[`case${index}.ts`]), expected));
    });

    it("reports an undefined name inside a step", () => {
      assert.ok(brief(reports["script.js"]).includes("2:6 no-undef"));
    });

    it("fixes the original text, or offers no fix", () => {
      const source = `\uFEFFimport { load, job } from "./other";
let n = job();
export const a = n |> [%, %] |> %.map((value) => ({ value: value, n: % }));
export const b = () => { return n |> String; };
n |> load;
`;
      const { project, messages } = lint(
        { "a.ts": source },
        ["prefer-const", "object-shorthand", "arrow-body-style"],
        "--fix",
      );
      assert.equal(
        project.read("a.ts"),
        source
          .replace("let", "const")
          .replace("value: value", "value")
          .replace("{ return n |> String; }", "n |> String"),
      );
      assert.deepEqual(brief(messages["a.ts"]), ["5:1 no-floating-promises"]);
      const suggestions = messages["a.ts"].flatMap((message) => message.suggestions ?? []);
      assert.deepEqual(
        suggestions.map(({ fix }) => fix.text),
        ["void (n |> load)", "await (n |> load)"],
      );
    });

    it("withholds the fixes that are right only for the calls, and makes those around them", () => {
      const source = `export const a = 1;
export const b = 2;
export const c = 3;
[a, b].at(c) |> console.log;
export const d = 4;
export const e = (c |> Math.abs).toFixed();
export const f = (Date |> %.now)();
`;
      const { project } = lint(
        { "a.js": `/* eslint semi: [2, "never"], no-extra-parens: 2 */\n${source}` },
        [],
        "--fix",
      );
      assert.equal(project.read("a.js").replace(/.*\n/, ""), source.replace(/(?<!3);/g, ""));
    });

    it("reports no generated code in any fixture", () => {
      const fixtures = validFixtures.filter(
        ({ name, isFlow }) => !isFlow && !UNREADABLE.includes(name),
      );
      const files = fixtures.flatMap(({ name, filename, source, options }) => [
        [`${name}/${filename}`, source],
        [`${name}/package.json`, { pipewright: options }],
      ]);
      const { messages } = lint(Object.fromEntries(files), []);
      const found = fixtures.flatMap(({ name, filename, source }) =>
        messages[`${name}/${filename}`].map((m) => ({
          ...m,
          name,
          text: source
            .split("\n")
            .at(m.line - 1)
            .slice(m.column - 1, m.line === m.endLine ? m.endColumn - 1 : undefined),
        })),
      );
      const isOwnFault = ({ ruleId, text, message }) => {
        const rule = ruleId?.split("/").at(-1);
        // Untyped parameters are `any`, and these rules follow it wherever it goes.
        const followsAny = /^no-unsafe-(?:argument|assignment|call|member-access|return)$/.test(
          rule,
        );
        return !message.includes("_pipe") && (followsAny || FAULTS_OF_FIXTURES[rule]?.test(text));
      };
      assert.deepEqual(
        found.filter((report) => !isOwnFault(report)),
        [],
      );
    });
  });
};
