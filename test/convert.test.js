const assert = require("node:assert/strict");
const fc = require("fast-check");
const { transform } = require("pipewright");
const { toPipelineAt } = require("../dist/codemods/convert/at");
const { Conversion } = require("../dist/codemods/convert/conversion");
const { changedExports } = require("../dist/codemods/rules/exports");
const { settingsFrom } = require("../dist/compiler/options");
const { effort, seed } = require("./support/effort");
const { calls, traceOf } = require("./support/random-calls");

function convert(source, { nested, filename = "a.ts", ...options } = {}) {
  const conversion = new Conversion(source, filename, settingsFrom(options, {}));
  const { places, leftAlone } = conversion.find({ nestedFrom: nested ? 3 : undefined });
  const { text } = conversion.write(places);
  assert.equal(conversion.refusalOf(places), null, text);
  assert.doesNotThrow(() => transform(text, { filename, ...options }), text);
  return { text, count: places.length, reasons: leftAlone.map(({ reason }) => reason) };
}

// The export keeps the imports as they are.
const IMPORTS =
  'import { pipe, Effect } from "effect"; import { map } from "rxjs"; export { pipe };\n';

function itConverts(cases, options, above = IMPORTS) {
  for (const [source, expected] of cases) {
    it(`converts ${JSON.stringify(source)}`, () => {
      assert.equal(convert(above + source, options).text, above + expected);
      assert.equal(convert(above + expected, options).count, 0, "a second run changes nothing");
    });
  }
}

function itLeaves(cases, options, above = IMPORTS) {
  for (const [source, reason] of cases) {
    it(`leaves ${JSON.stringify(source)}`, () => {
      const { text, reasons } = convert(above + source, options);
      assert.equal(text, above + source);
      assert.match(reasons[0], reason);
    });
  }
}

describe("converting a library's pipe", () => {
  itConverts([
    ["pipe(x, f, g(1));", "x |> f |> g(1);"],
    ["x.pipe(map(f), g);", "x |> map(f) |> g;"],
    [
      "const f = (xs) => { const all = []; all.push(xs); return all; }; pipe(x, f, g(o.n));",
      "const f = (xs) => { const all = []; all.push(xs); return all; }; x |> f |> g(o.n);",
    ],
    ["Effect.void.pipe(f);", "Effect.void |> f;"],
    ["pipe(pipe(x, f), g).pipe(Effect.runSync);", "x |> f |> g |> Effect.runSync;"],
    ["pipe(x, pipe(f, flip), (v) => pipe(v, g));", "x |> (f |> flip) |> ((v) => v |> g);"],
    [
      "pipe(a ? b : c, f ?? g, new F(), h<T>, k as F);",
      "(a ? b : c) |> (f ?? g) |> (new F()) |> (h<T>) |> (k as F);",
    ],
    ["pipe(x, await f, Math.abs);", "x |> (await f) |> Math.abs;"],
    [
      "1 + pipe(x, f), !pipe(x, f), pipe(x, f).a, pipe(x, f)(1);",
      "1 + (x |> f), !(x |> f), (x |> f).a, (x |> f)(1);",
    ],
    ["pipe(x, f) ? pipe(x, g) : await pipe(x, h);", "(x |> f) ? x |> g : await (x |> h);"],
    ["x.pipe(map(f)).subscribe(g);", "x |> map(f) |> %.subscribe(g);"],
    ["x.pipe(map(f)).a.b().pipe(map(g)).c;", "(x |> map(f) |> %.a.b() |> map(g)).c;"],
    ["pipe({ a: 1 }, f); () => pipe({}, f);", "({ a: 1 } |> f); () => ({} |> f);"],
    ["pipe(function () {}, f); g(pipe({}, f));", "(function () {} |> f); g({} |> f);"],
    ["x?.pipe(map(f), g); a?.b?.pipe(map(f))?.c;", "x ?|> map(f) |> g; (a?.b ?|> map(f))?.c;"],
    ["pipe(x?.pipe(map(f)), g);", "(x ?|> map(f)) |> g;"],
    ["y |> pipe(%, f);", "y |> (% |> f);"],
    ["y |> pipe(x, f).g(%);", "y |> (x |> f).g(%);"],
    [
      "const up = () => o.n++; pipe(x, add(o.n), up);",
      "const up = () => o.n++; x |> add(o.n) |> up;",
    ],
    [
      "const up = () => o.n++; x.pipe(map(up), add(o.n));",
      "const up = () => o.n++; x |> map(up) |> add(o.n);",
    ],
    ["pipe(x, f(y |> g(%)));", "x |> f(y |> g(%));"],
    [
      "for (let i = 0; i < 2; i++) pipe(x, f, take(i));",
      "for (let i = 0; i < 2; i++) x |> f |> take(i);",
    ],
  ]);
  itConverts([["pipe(x, f).g();", "x |> f |> ^^.g();"]], { topicToken: "^^" });

  describe("layout and comments", () =>
    itConverts([
      ["const a = pipe(\n  x,\n  f,\n\n  g,\n);", "const a = x\n  |> f\n\n  |> g;"],
      ["const a = pipe(\r\n\tx,\r\n\tf\r\n).b();", "const a = x\r\n\t|> f\r\n\t|> %.b();"],
      [
        "x\n  .pipe(map(f))\n  // why\n  .subscribe();",
        "x\n  |> map(f)\n  // why\n  |> %.subscribe();",
      ],
      [
        "pipe(\n  x, // a\n  // @ts-expect-error\n  f,\n);",
        "x // a\n  // @ts-expect-error\n  |> f;",
      ],
      ["pipe(x /* a */, /* b */ f);", "x /* a */ |> /* b */ f;"],
      ["return pipe(\n  // a\n  x,\n  f, // b\n);", "return (\n  // a\n  x\n  |> f // b\n);"],
      ["a = /*#__PURE__*/ pipe(x, f);", "a = /*#__PURE__*/ (x |> f);"],
      [
        "a = pipe(/*#__PURE__*/ m(), /*#__PURE__*/ f(1));",
        "a = /*#__PURE__*/ m() |> /*#__PURE__*/ f(1);",
      ],
    ]));

  describe("without semicolons", () =>
    itConverts([
      ["a = b\npipe([1], f)\npipe(`t`, f)\npipe(x, f)", "a = b\n;[1] |> f\n;`t` |> f\nx |> f"],
      ["a = b\npipe(x, f).c = 1", "a = b\n;(x |> f).c = 1"],
      ["a = b\npipe(x, f).c.pipe(map(f))", "a = b\n;(x |> f).c |> map(f)"],
      ["a = b\n/*#__PURE__*/ pipe(x, f)", "a = b\n;/*#__PURE__*/ (x |> f)"],
      ["if (a) pipe([1], f)\nelse { pipe(-1, f) }", "if (a) [1] |> f\nelse { -1 |> f }"],
    ]));

  itLeaves([
    ["pipe<T>(x, f);", /type arguments/],
    ["pipe(x, ...steps);", /spread/],
    ["pipe(...all, f);", /spread/],
    ["pipe(x);", /no step/],
    ["pipe(x, o.m);", /would gain a `this`/],
    ["pipe(x, (this.m as F));", /would gain a `this`/],
    ["pipe(x, 1);", /never be a function/],
    ["a?.b.pipe(map(f));", /optional chain/],
    ["x?.pipe(map(f)).subscribe();", /optional chain/],
    ["x?.pipe(map(f))!.a;", /optional chain/],
    ["x.pipe?.(map(f));", /optional chain/],
    ["y |> pipe(x, map((v) => v + %));", /topic of the pipeline around/],
    ["pipe(x, f, g(await y));", /awaits, yields or assigns/],
    ["let n = 0; pipe(x, tap(() => n++), take(n));", /an earlier one may change/],
    ...[
      ["const bump = () => state.n++;", "state.n"],
      ["const bump = (s) => { s.n = 1; };", "state.n"],
      ["const bump = () => { delete state.n; };", "{ ...state }"],
      ["const bump = () => Object.assign(state, more);", "state.total"],
      ["const bump = () => list.push(1);", "list[0]"],
      ["const bump = (xs) => xs.pop();", "list.length"],
      ["const bump = () => cache.set(1, 2);", "cache.get(1)"],
      ["const bump = () => state.n++, read = (by) => state.n * by;", "read(2)"],
      ["const bump = () => n++, o = { get total() { return n; } };", "o.total"],
      ["const alias = list, bump = () => alias.push(1);", "list.length"],
      ["const up = (o, k) => o[k]++, bump = () => up(state, key);", "state.n"],
      ["const bump = (s) => s.set(1, 2);", "cache.get(1)"],
      ["const bump = () => state.inner.n++;", "JSON.stringify(state)"],
      ["const word = /a/g, bump = (s) => word.test(s);", "word.lastIndex"],
      ["const bump = () => n++, read = () => n;", "list.map(read)"],
      ["const bump = () => n++, read = (_) => n, same = read;", "same(1)"],
      ["const bump = () => n++, read = () => n;", "read`a`"],
      ["const bump = () => n++; class K { constructor(_) { this.n = n; } }", "new K(1)"],
    ].map(([above, read]) => [
      `${above} pipe(0, bump, add(${read}));`,
      /an earlier one may change/,
    ]),
    ["class A { #n = 0; up = () => this.#n++; m() { pipe(0, f, add(this.#n)); } }", /may change/],
    ["function f() { state.n++; return pipe(1, f, add(state.n)); }", /may change/],
    ["const up = () => n++; pipe(0, (x) => x + n, add(list.map(up)));", /assigns/],
    ["pipe(x, f, add(Date.now()));", /when it is made/],
    ["pipe(x, f, add(list.pop()));", /assigns/],
    ["a = /*#__PURE__*/ pipe(x, f, g);", /purity mark/],
    ["class A extends B { m() { super.pipe(map(f)); } }", /`super`/],
    ["(pipe) => pipe(x, f);", /nothing shows/],
    ["function a() { pipe(x, f); function pipe() {} }", /nothing shows/],
    ["stream.pipe(response);", /nothing shows/],
    ["stream.pipe(Effect.runSync(open));", /nothing shows/],
  ]);
  itLeaves([["pipe(x, f);", /the proposal here is "hack"/]], { proposal: "hack" });
  itLeaves(
    [
      ['import { pipe } from "rxjs"; pipe(f, g);', /composes/],
      ['import * as rx from "rxjs"; rx.pipe(rx.map(f), g);', /composes/],
      ['import R from "ramda"; R.pipe(f, g);', /composes/],
      ['import { pipe } from "remeda"; pipe(x, f);', /lazy/],
      ['import { z } from "zod"; z.string().pipe(z.email());', /nothing shows/],
      ['import { pipe } from "./mine"; pipe(x, f);', /nothing shows/],
      [
        'import * as mine from "./mine"; import { map } from "rxjs"; mine.pipe(map(f), map(g));',
        /nothing shows/,
      ],
    ],
    {},
    "",
  );
});

describe("converting, and imports", () =>
  itConverts(
    [
      [
        'import { a, pipe, b } from "effect";\npipe(x, f);',
        'import { a, b } from "effect";\nx |> f;',
      ],
      ['import { a, pipe as p } from "effect";\np(x, f);', 'import { a } from "effect";\nx |> f;'],
      [
        'import {\n  pipe,\n  a, // b\n} from "effect";\npipe(x, f);',
        'import {\n  a, // b\n} from "effect";\nx |> f;',
      ],
      [
        'import {\n  a,\n  pipe\n} from "effect"\npipe(x, f)',
        'import {\n  a\n} from "effect"\nx |> f',
      ],
      [
        'import { pipe } from "fp-ts/function";\nexport default pipe(x, f);',
        "export default x |> f;",
      ],
      [
        'import * as F from "fp-ts/lib/function.js";\r\nimport "a";\r\nF.pipe(x, f);',
        'import "a";\r\nx |> f;',
      ],
      ['import { pipe } from "effect/Function";\npipe(x, f);', "export {};\nx |> f;"],
      ['import "a"\nimport { pipe } from "effect"\npipe([1], f)', 'import "a"\n;[1] |> f'],
      [
        'import { pipe } from "effect";\ntype P = typeof pipe;\npipe(x, f);',
        'import { pipe } from "effect";\ntype P = typeof pipe;\nx |> f;',
      ],
      [
        'import { pipe } from "effect";\npipe(x, f, { pipe }.g());',
        'import { pipe } from "effect";\nx |> f |> { pipe }.g();',
      ],
      [
        'const { pipe, flow } = require("fp-ts/function");\npipe(x, f);',
        'const { flow } = require("fp-ts/function");\nx |> f;',
      ],
      ...[
        '// @ts-ignore\nimport { pipe } from "effect";\n',
        '/* eslint-disable-next-line import/order */\n// @ts-expect-error\nimport { pipe } from "effect";\n',
        'import { pipe } from "effect"; // eslint-disable-line\n',
      ].map((line) => [`import "a";\n${line}pipe(x, f);`, 'import "a";\nx |> f;']),
      [
        'import {\n  // @ts-ignore\n  pipe,\n  a,\n} from "effect";\npipe(x, f);',
        'import {\n  a,\n} from "effect";\nx |> f;',
      ],
      [
        'import {\n  a,\n  // @ts-ignore\n  pipe\n} from "effect";\npipe(x, f);',
        'import {\n  a,\n} from "effect";\nx |> f;',
      ],
      [
        '// @ts-ignore\nimport { a, pipe } from "effect";\npipe(x, f);',
        '// @ts-ignore\nimport { a } from "effect";\nx |> f;',
      ],
      ['const F = require("fp-ts/function");\nF.pipe(x, f);', "x |> f;"],
    ],
    {},
    "",
  ));

describe("converting nested calls", () => {
  itConverts(
    [
      ["h(g(f(x), 1));", "x |> f |> g(%, 1) |> h;"],
      ["h(1, g<T>(Math.abs(a + b)), y());", "(a + b) |> Math.abs |> g<T>(%) |> h(1, %, y());"],
      ["h(g(o.m(1)));", "o.m(1) |> g |> h;"],
      ['h(g(require("a")));', 'require("a") |> g |> h;'],
      ["h(g(f((v) => v)));", "f((v) => v) |> g |> h;"],
      ["g(f(x));", "g(f(x));"],
      ["h(g(f(1, x)));", "f(1, x) |> g |> h;"],
      ["pipe(y, h(g(f(x))));", "y |> h(g(f(x)));"],
      ["k(h(g(pipe(x, f))));", "x |> f |> g |> h |> k;"],
      ["  a = h(\n    g(f(x)),\n  );", "  a = x\n    |> f\n    |> g\n    |> h;"],
      ["h(g(/* a */ f(x) /* b */));", "x |> f |> g(/* a */ % /* b */) |> h;"],
      ["h(/*#__PURE__*/ g(/*#__PURE__*/ f()));", "/*#__PURE__*/ f() |> /*#__PURE__*/ g(%) |> h;"],
      ["a = /*#__PURE__*/ h(g(f(x)));", "a = /*#__PURE__*/ (x |> f |> g |> h);"],
      ["// @ts-expect-error\nh(g(f(x)));", "// @ts-expect-error\nx |> f |> g |> h;"],
    ],
    { nested: true },
  );
  itLeaves(
    [
      ["o.m(g(f(x)));", /read after the call inside/],
      ["h = k; h(g(f(x)));", /read after the call inside/],
      ["h(o.a, g(f(x)));", /read after the call inside/],
      ['h("div", h("ul", h("li", "one"), h("li", "two")));', /a tree/],
      ['h("div", h("ul", h("li", "one")));', /a tree/],
      ["add(half(f(x)), g(y));", /a tree/],
      ["y |> [h(g(f(x)), %)];", /outer topic/],
      ["h(\n  // @ts-expect-error\n  g(f(x)),\n);", /would lose its code/],
    ],
    { nested: true },
  );
  it("is left to --nested", () => assert.equal(convert("h(g(f(x)));").count, 0));

  it("keeps the value and the order of effects of random calls", () => {
    let converted = 0;
    const property = fc.property(calls, (source) => {
      const { text, count } = convert(source, { nested: true, filename: "a.js" });
      converted += count;
      assert.deepEqual(traceOf(transform(text, { filename: "a.js" }).code), traceOf(source));
    });
    const numRuns = 500 * effort;
    fc.assert(property, { seed, numRuns, includeErrorInReport: true });
    assert.ok(converted > numRuns, `only ${converted} places were converted`);
  }).timeout(0);
});

describe("converting at an offset", () => {
  const at = (source, marker) =>
    toPipelineAt(source, "a.ts", settingsFrom({}, {}), source.indexOf(marker));

  it("takes the innermost call, even one nested only twice", () => {
    assert.deepEqual(at("k(j(1), () => g(f(x)));", "x"), [
      { start: 14, end: 21, text: "x |> f |> g" },
    ]);
  });
  it("offers nothing outside such a call, or in text that does not parse", () => {
    assert.deepEqual([at("y; g(f(x));", "y"), at("g(f(x)); )", "x")], [undefined, undefined]);
  });
});

describe("comparing the types of exports", () => {
  const changes = (...types) =>
    changedExports(...types.map((type) => `export declare const a: ${type};`), () => []).length;

  it("ignores the order of members, except that of overloads", () => {
    assert.equal(changes("{ x: 1 | 2; y: 3 }", "{ y: 3; x: 2 | 1 }"), 0);
    assert.equal(changes("{ x: 1; y: 2 }", "{ x: 2; y: 1 }"), 1);
    assert.equal(changes("{ f(): 1; f(): 2 }", "{ f(): 2; f(): 1 }"), 1);
  });
});
