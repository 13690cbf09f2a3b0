const assert = require("node:assert/strict");
const babel = require("@babel/core");
const { transform, PipewrightError } = require("pipewright");
const { Project } = require("./support/project");
const { runOutput } = require("./support/run");

describe("transform", () => {
  it("gives a map only when asked", () => {
    assert.deepEqual(transform("x |> f"), { code: "f(x)", map: null });
    for (const source of ["x |> f", "f(x)"]) {
      const { map } = { ...transform(source, { filename: "a.js", sourceMap: true }) };
      assert.deepEqual([map.version, map.sources, map.sourcesContent], [3, ["a.js"], [source]]);
    }
  });

  it("does not parse a file with no candidate token", () => {
    assert.equal(transform("not ) JavaScript?.at(all").code, "not ) JavaScript?.at(all");
  });

  it("throws an error with a filename, a line, a column and a frame", () => {
    assert.throws(
      () => transform("a;\nf(%) |> g;", { filename: "a.js" }),
      (error) => {
        assert.ok(error instanceof PipewrightError);
        assert.deepEqual([error.filename, error.line, error.column], ["a.js", 2, 3]);
        assert.equal(error.frame, "  1 | a;\n> 2 | f(%) |> g;\n    |   ^");
        return true;
      },
    );
  });

  it("lists the valid keys and values", () => {
    assert.throws(
      () => transform("", { topic: "%" }),
      /"topic".*"proposal", "topicToken", "thenChains"/,
    );
    assert.throws(() => transform("", { topicToken: "$" }), /"%", "\^\^", "@@", "\^", "#"/);
  });

  it("reads the nearest package.json alone, and names it when it is wrong", () => {
    const project = new Project({
      "package.json": { pipewright: { proposal: "hack" } },
      "inner/package.json": {},
      "unset/package.json": { pipewright: null },
      "wrong/package.json": { pipewright: { proposal: "smart" } },
    });
    const compile = (name, options) =>
      transform("x |> f", { filename: project.path(name), ...options }).code;
    assert.throws(() => compile("src/a.js"), /Under the "hack" proposal/);
    assert.equal(compile("src/a.js", { proposal: "minimal" }), "f(x)");
    assert.equal(compile("inner/a.js"), "f(x)");
    assert.equal(compile("unset/a.js"), "f(x)");
    assert.throws(() => compile("wrong/a.js"), /wrong\/package\.json: Invalid proposal/);
  });

  it("knows that a namespace's member is also a name", async () => {
    const source = `namespace N {
      export let step = (n: number) => n + 1;
      export const run = () => swap() |> step;
    }
    function swap() { N.step = (n) => n * 10; return 2; }
    export default N.run();`;
    assert.equal(await runOutput(transform(source, { filename: "a.ts" }).code, "a.ts"), 20);
  });
});

describe("a long file", () => {
  it("compiles as a short one does, with comments and semicolons between its statements", () => {
    const statements = [
      "one = g() |> [%, %]",
      "/** Stays on its statement. */\nconst two = g() |> [%, %]",
      "/*#__PURE__*/ g() |> f",
      "g() |> [%].length",
      "g()?.then(f)",
      "plain()",
    ];
    const fileWith = (text) => statements.map((line) => `${line}\nvoid "${text}"\n`).join("");
    const padding = "x".repeat(20_000);
    const { code } = transform(fileWith(padding));
    assert.equal(code.replaceAll(padding, ""), transform(fileWith("")).code);
    assert.match(code, /"; var _pipe2 = g\(\);\n\/\*\* Stays/);
  });
});

describe("limits", () => {
  const valueOf = (code) => new Function("inc", `return ${code}`)((n) => n + 1);
  const STEPS = [
    " |> inc",
    " |> % + 1",
    " ?|> inc",
    " |> if (% >= 0) inc",
    " |> do inc |> inc",
    " |> ...[inc]",
    " |> (() => % + 1)()",
  ];

  for (const step of STEPS) {
    it(`runs 5,000 times \`${step.trim()}\``, () => {
      assert.equal(valueOf(transform(`(() => 0${step.repeat(5000)})()`).code), 5000);
    });
    it(`hands 500 times \`${step.trim()}\` on to Babel`, () => {
      const { code } = babel.transformSync(`(() => 0${step.repeat(500)})()`, {
        configFile: false,
        plugins: ["pipewright/babel"],
      });
      assert.equal(valueOf(code), 500);
    });
  }

  it("runs a then-chain of 500 steps", () => {
    assert.equal(valueOf(transform(`(() => (0)${"?.then(inc)".repeat(500)})()`).code), 500);
  });

  it("takes 10,000 steps, and names the limit past them", () => {
    assert.equal(valueOf(transform(`(() => 0${" |> inc".repeat(10_000)})()`).code), 10_000);
    assert.throws(() => transform(`0${" |> inc".repeat(10_001)}`), /more than 10000 steps/);
  });

  it("takes pipelines nested 100 deep, and names the limit past that", () => {
    const nested = (depth) => `(() => 0${" |> inc(%".repeat(depth)}${")".repeat(depth)})()`;
    assert.equal(valueOf(transform(nested(100)).code), 100);
    assert.throws(() => transform(nested(101)), /nest more than 100 deep/);
  });

  for (const [open, close] of [
    ["[", "]"],
    ["f(", ")"],
    ["(() => { return ", "})"],
    ["<p>{", "}</p>"],
    ["({ a: ", "})"],
  ]) {
    it(`takes \`${open}\` nested 100 deep, and never overflows the stack`, () => {
      const nested = (depth) =>
        transform(`${open.repeat(depth)}x |> g${close.repeat(depth)}`, { filename: "a.tsx" });
      assert.match(nested(100).code, /g\(x\)/);
      assert.throws(() => nested(50_000), { name: "PipewrightError", reason: /nests too deeply/ });
    });
  }

  it("refuses a file past 10,000,000 characters", () => {
    assert.throws(
      () => transform(`x |> f${" ".repeat(10_000_000)}`),
      /longer than 10000000 characters/,
    );
  });
});
