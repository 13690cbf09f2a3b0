const assert = require("node:assert/strict");
const { settingsFrom } = require("../dist/compiler/options");
const { eject } = require("../dist/codemods/eject/eject");

const lines = (...all) => all.join("\n");

/** What must be written, up to any function that is added after it. */
const CASES = {
  "a chain of methods, one to a line": [
    lines(
      "const a = users",
      "  // Active ones.",
      "  |> %.filter(isActive) // few",
      "  |> %.at(0);",
    ),
    lines("const a = users", "  // Active ones.", "  .filter(isActive) // few", "  .at(0);"),
  ],
  "nested calls with each comment by its step": [
    lines("const a = x", "  // First.", "  |> f", "  |> g(%, 1);"),
    lines("const a = g(", "  // First.", "  f(x),", "  1,", ");"),
  ],
  "early returns for skips at the end of a function": [
    "const f = (id) => id ?|> findUser |> do log ?|> save;",
    lines(
      "const f = (id) => {",
      "  if (id == null) return undefined;",
      "  const user = findUser(id);",
      "  log(user);",
      "  if (user == null) return undefined;",
      "  return save(user);",
      "};",
    ),
  ],
  "a constant for each skip elsewhere": [
    "const a = env.PORT ?|> Number ?|> clamp;",
    lines(
      "const port = env.PORT;",
      "const number = port == null ? undefined : Number(port);",
      "const a = number == null ? undefined : clamp(number);",
    ),
  ],
  "an `if` for an update that may be skipped": [
    "task.at ?|>= %.trim();",
    lines("const at = task.at;", "if (at != null) {", "  task.at = at.trim();", "}"),
  ],
  "the body of an arrow step, with its parameter as the constant": [
    "const a = f() |> ((size) => size * size);",
    lines("const size = f();", "const a = size * size;"),
  ],
  "an `await` that stays in its function": [
    "res.json(await load() |> [%, %]);",
    "res.json(((loaded) => [loaded, loaded])(await load()));",
  ],
  "a constant inside the rune that has to see it": [
    "const a = $derived(f() |> [%, %]);",
    lines(
      "const a = $derived((() => {",
      "  const value = f();",
      "  return [value, value];",
      "})());",
    ),
  ],
  "a constant for an import, which a step may change": [
    'import { count, bump } from "./a";\ncount |> do bump |> show;',
    'import { count, bump } from "./a";\nconst currentCount = count;\nbump(currentCount);\nshow(currentCount);',
  ],
  "a required pipe": [
    'const { Array: A, pipe } = require("effect");\na = xs |> A.map(f) |> A.take(1);',
    'const { Array: A, pipe } = require("effect");\na = pipe(xs, A.map(f), A.take(1));',
  ],
  "a directive above the one step that it is about": [
    lines("const a = f()", "  // @ts-expect-error", "  |> trim", "  |> h;"),
    lines(
      "const value = f();",
      "// @ts-expect-error",
      "const trimmed = trim(value);",
      "const a = h(trimmed);",
    ),
  ],
  "a directive above the head, in the parentheses of a pipeline": [
    lines("a = (", "  // @ts-expect-error", "  o.bad", "  |> f", ");"),
    lines("a = f(", "  // @ts-expect-error", "  o.bad,", ");"),
  ],
  "a directive for the head and one for a step, in a call of pipe": [
    lines(
      'import { pipe } from "effect";',
      "a = (",
      "  // @ts-ignore",
      "  o.a",
      "  // @ts-ignore",
      "  |> f(o.b)",
      "  |> g(this)",
      ");",
    ),
    lines(
      'import { pipe } from "effect";',
      "a = pipe(",
      "  // @ts-ignore",
      "  o.a,",
      "  // @ts-ignore",
      "  f(o.b),",
      "  g(this),",
      ");",
    ),
  ],
  "a comment at the end of the line above, left there": [
    lines("f() // ignore it", "const a = g() |> [%, %]"),
    lines("f() // ignore it", "const value = g()", "const a = [value, value]"),
  ],
  "the semicolon that keeps the next statement apart, in a file without any": [
    lines("a()", "b()", "x |> f |> do g |> h; [c] = a"),
    lines("a()", "b()", "const value = f(x)", "g(value)", "h(value); [c] = a"),
  ],
  "that semicolon at the end of a line": [
    lines("a()", "b()", "x |> f |> do g;", "[c] = a"),
    lines("a()", "b()", "const value = f(x)", "g(value);", "[c] = a"),
  ],
  "a constant with the name of the parameter that receives it": [
    lines("function save(order) {}", "f() |> do console.log |> save;"),
    lines("function save(order) {}", "const order = f();", "console.log(order);", "save(order);"),
  ],
  "a type for an empty array that is held": [
    "a = [] |> do log |> %.length;",
    lines("const items: never[] = [];", "log(items);", "a = items.length;"),
  ],
  "purity marks that cover no more than they did": [
    lines("/*#__PURE__*/", "make() |> %.forEach(f);", "run() |> /*#__PURE__*/ %.wrap();"),
    lines(
      "(/*#__PURE__*/ make()).forEach(f);",
      "const value = run();",
      "/*#__PURE__*/ value.wrap();",
    ),
  ],
  "tabs, Windows line ends, and a template as it was": [
    "function f() {\r\n\tif (a) g(`\r\n x`) |> h(%, %);\r\n}",
    "function f() {\r\n\tif (a) {\r\n\t\tconst value = g(`\r\n x`);\r\n\t\th(value, value);\r\n\t}\r\n}",
  ],
  "the method of an observable, for RxJS": [
    lines('import { map, take } from "rxjs";', "a = source |> map(f) |> own() |> take(1);"),
    lines('import { map, take } from "rxjs";', "a = source.pipe(map(f), own(), take(1));"),
  ],
  "Effect's pipe, imported": [
    lines(
      'import { Effect } from "effect";',
      "a = task",
      "  |> Effect.map(f)",
      "  |> Effect.runSync;",
    ),
    lines(
      'import { Effect, pipe } from "effect";',
      "a = pipe(",
      "  task,",
      "  Effect.map(f),",
      "  Effect.runSync,",
      ");",
    ),
  ],
  "the pipe of fp-ts, under a name that is free": [
    lines("import * as A from 'fp-ts/lib/Array.js'", "const pipe = xs |> A.map(f)"),
    lines(
      "import * as A from 'fp-ts/lib/Array.js'",
      "import { pipe as pipe2 } from 'fp-ts/lib/function.js'",
      "const pipe = pipe2(xs, A.map(f))",
    ),
  ],
  "a call of its own for a step that must be built after the last one ran": [
    lines(
      'import { Array, pipe } from "effect";',
      "a = xs |> Array.map(f) |> Array.take(count());",
    ),
    lines(
      'import { Array, pipe } from "effect";',
      "const mapped = pipe(xs, Array.map(f));",
      "a = pipe(mapped, Array.take(count()));",
    ),
  ],
  "one call for steps that this file only builds": [
    lines("const by = <T>(n: T) => (x: T) => [x, n];", "a = 1 |> by(2) |> by([3]);"),
    lines("const by = <T>(n: T) => (x: T) => [x, n];", "a = pipe(1, by(2), by([3]));"),
  ],
  "the context of an argument, for a literal that is held": [
    'a = { kind: "a", id: next() } |> store.put;',
    lines(
      'const value = { kind: "a", id: next() } satisfies Parameters<typeof store.put>[0];',
      "a = store.put(value);",
    ),
  ],
};

describe("eject writes", () => {
  for (const [name, [piped, plain]] of Object.entries(CASES)) {
    it(name, () => {
      const { text } = eject(piped, "a.ts", settingsFrom({}, {}));
      assert.equal(text.split("\n\n/** Gives")[0], plain);
    });
  }
});
