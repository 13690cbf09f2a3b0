const assert = require("node:assert/strict");
const fc = require("fast-check");
const { transform } = require("pipewright");
const { compile } = require("../dist/compiler/compile");
const { settingsFrom } = require("../dist/compiler/options");
const { preview } = require("../dist/project/trace/preview");
const { Run } = require("../dist/project/trace/run");
const { effort, seed } = require("./support/effort");
const { validFixtures } = require("./support/fixtures");
const random = require("./support/random-programs");
const { commentsIn, parsePlain, runOutput } = require("./support/run");

let endedRuns;
const observer = { show: (value) => preview(value, 60), end: (run) => endedRuns.push(run) };

function traced(source, filename, options = {}, line) {
  const trace = { tracer: "globalThis.startTestRun", filename, line };
  return compile(source, filename, { ...settingsFrom(options, {}), trace }).text;
}

const debugged = (source, filename, options) =>
  transform(source, { ...options, filename, debug: true }).code;

describe("debugging", () => {
  before(() => {
    globalThis.startTestRun = (pipeline) => new Run(JSON.parse(pipeline), observer);
  });
  after(() => delete globalThis.startTestRun);
  beforeEach(() => (endedRuns = []));

  for (const [mode, outputOf] of Object.entries({ debug: debugged, "a trace": traced })) {
    describe(`with ${mode}`, () => {
      it("the fixtures keep their values, lines and comments", async () => {
        for (const fixture of validFixtures) {
          const { name, source, filename, options } = fixture;
          const code = outputOf(source, filename, options);
          const kept = parsePlain(code, fixture).comments.map((c) => code.slice(c.start, c.end));
          const lost = commentsIn(source).filter((c) => !kept.includes(c) && !/__PURE__/.test(c));
          assert.deepEqual(lost, [], name);
          assert.equal(code.split("\n").length, source.split("\n").length, name);
          if (fixture.runs) assert.deepEqual(await runOutput(code, filename), fixture.value, name);
        }
      }).timeout(0);

      it("random pipelines give the values and effects of a naive reference", async () => {
        const { asFunction, effectsOf } = random;
        const property = fc.asyncProperty(random.programs, async ({ piped, naive }) => {
          const code = outputOf(asFunction(piped), "random.js");
          assert.deepEqual(await effectsOf(code), await effectsOf(asFunction(naive)));
          assert.equal(code.split("\n").length, asFunction(piped).split("\n").length);
        });
        await fc.assert(property, { seed, numRuns: 400 * effort, includeErrorInReport: true });
      }).timeout(0);

      it("so do those at the top level and in components", () => {
        const filenames = fc.constantFrom("random.js", "random.js", "random.svelte.js");
        const property = fc.property(random.filesForTools, filenames, ({ piped, naive }, name) => {
          assert.deepEqual(
            random.effectsOfFile(outputOf(piped, name)),
            random.effectsOfFile(naive),
          );
        });
        fc.assert(property, { seed, numRuns: 200 * effort, includeErrorInReport: true });
      }).timeout(0);
    });
  }

  describe("the local", () => {
    const valueOf = (body) => new Function(debugged(`return (() => { ${body} })();`, "a.js"))();

    it("is `$`, once for each block, and `$2` inside a step", () => {
      assert.equal(
        debugged("function f(a) { a |> g; return a\n  |> g\n  |> h(% |> g); }", "a.js"),
        "function f(a) { let $; ($ = a, $ = g($)); let $2; return ($ = a,\n  $ = g($),\n  $ = h(($2 = $, $2 = g($2)))); }",
      );
    });

    it("leaves `$` to a file that uses it, to other scripts and to `eval`", () => {
      assert.equal(valueOf("const $ = 1, _$2 = 2; return 4 |> % + (8 |> % + $ + _$2);"), 15);
      assert.equal(valueOf('return 4 |> eval("typeof $") + %;'), "undefined4");
      assert.equal(debugged("a |> f;", "a.js"), "var _$; (_$ = a, _$ = f(_$));");
    });

    it("is there for each case of a switch", () => {
      const cases = "case 1: return 1 |> String; case (2 |> % + 0): return 2 |> String;";
      assert.equal(valueOf(`switch (2) { ${cases} }`), "2");
    });

    it("does not hide a path from a bundler", () => {
      for (const source of ['"./a.js" |> import(%);', '"./*.js" |> import.meta.glob;']) {
        assert.equal(debugged(source, "a.js"), transform(source).code);
      }
    });
  });

  describe("a trace", () => {
    /** The outcomes of each run, in the order in which they end. */
    async function traceOf(body, line) {
      await new Function(traced(`return async () => { ${body} };`, "a.js", {}, line))()().catch(
        () => {},
      );
      const text = ({ kind, text }) => (kind === "value" ? text : `${kind} ${text}`.trim());
      return endedRuns.map(({ outcomes }) => outcomes.map(text).join(" | "));
    }

    const CASES = {
      "[1] |> do %.push(2) |> %.length": ["[1] | [1, 2] | 2"],
      "1 |> if (% > 1) % + 1 |> if (%) % + 1": ["1 | skipped | 2"],
      "({}) ?|> %.a ?|> String |> String": ["{} | undefined | skipped | skipped"],
      "1 |> ...[String, Array.of]": ['1 | ["1"]'],
      "const o = { a: 1 }; o.a |>= % + 1; o.b ?|>= String": ["1 | 2", "undefined | skipped"],
      '"1"?.then(Number).then(() => null)?.then(String)': ['"1" | 1 | null | skipped'],
      "1 |> % + (% |> % * 2)": ["1 | 2", "1 | 3"],
      "try { 1 |> ((n) => { throw n; }) |> String } catch {}": ["1 | threw 1"],
      '1 |> await Promise.reject(new RangeError("no " + %))': ["1 | threw RangeError: no 1"],
      "1 |> Promise.resolve(%) |> await %": ["1 | Promise {…} | 1"],
      "(await { a: 1 }).a |>= % + 1": ["1 | 2"],
    };
    for (const [body, expected] of Object.entries(CASES)) {
      it(body, async () => assert.deepEqual(await traceOf(body), expected));
    }

    it("gives a step's text on one line, without comments", async () => {
      await traceOf("1 |> String( // One.\n  %)");
      assert.deepEqual(endedRuns[0].pipeline.steps.at(-1), { text: "|> String( %)", line: 2 });
    });

    it("narrows to the pipeline on a line", async () => {
      const body = "const a =\n[1]\n|> %.map((n) => {\nreturn n |> % + 1;\n});\n3 |> String;";
      for (const [line, expected] of ["[1] | [2]", "[1] | [2]", "[1] | [2]", "1 | 2"].entries()) {
        endedRuns = [];
        assert.deepEqual(await traceOf(body, line + 1), [expected]);
      }
    });
  });

  describe("a value in a trace", () => {
    it("is short and readable", () => {
      const cycle = { a: 1 };
      cycle.self = cycle;
      const shown = [
        [[-0, 1n, Symbol("s"), null, "a\n"], '[-0, 1n, Symbol(s), null, "a\\n"]'],
        [new Map([["a", new Set([1])]]), 'Map { "a" => Set { 1 } }'],
        [{ "a-b": /x/gi, at: new Date(0) }, '{ "a-b": /x/gi, at: 1970-01-01T00:00:00.000Z }'],
        [
          new (class Point {
            x = 1;
          })(),
          "Point { x: 1 }",
        ],
        [
          [Math.abs, new URL("http://a/"), new TypeError("x")],
          "[[function abs], URL http://a/, TypeError: x]",
        ],
        [['{"a":1}', `'"`], `['{"a":1}', "'\\""]`],
        [Buffer.from([1, 2]), "Buffer [1, 2]"],
        [cycle, "{ a: 1, self: [Circular] }"],
        [Object.create(Map.prototype), "{…}"],
        ["x".repeat(99), `"${"x".repeat(47)}…"`],
        [Array(1e6).fill(1000), "[1000, 1000, 1000, 1000, 1000, … 999995 more]"],
      ];
      for (const [value, text] of shown) assert.equal(preview(value, 50), text);
    });

    it("runs none of the program's code", () => {
      let calls = 0;
      const count = () => void calls++;
      const getters = (object, ...keys) => {
        for (const key of keys)
          Object.defineProperty(object, key, { get: count, enumerable: true });
        return object;
      };
      const proxy = new Proxy({}, new Proxy({}, { get: count }));
      const iterator = [1].values();
      const values = [
        [getters({}, "a", "then", Symbol.toStringTag), "{ a: [getter], then: [getter] }"],
        [getters([], 0, Symbol.iterator), "[[getter]]"],
        [getters(new Error(), "name", "message"), "Error"],
        [getters(new Set([1]), "size", Symbol.iterator), "Set { 1 }"],
        [getters(() => {}, "name"), "[function (anonymous)]"],
        [proxy, "Proxy {…}"],
        [Object.create(proxy), "{}"],
        [iterator, "Array Iterator {…}"],
        [
          (function* () {
            yield count();
          })(),
          "Generator {…}",
        ],
      ];
      for (const [value, text] of values) assert.equal(preview(value, 50), text);
      assert.deepEqual([calls, [...iterator]], [0, [1]]);
    });
  });
});
