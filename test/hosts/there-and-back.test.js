// What `convert` takes apart, `eject` puts together again.
const assert = require("node:assert/strict");
const prettier = require("prettier");
const { Project, packagesIn } = require("../support/project");

const compilerOptions = {
  strict: true,
  noEmit: true,
  module: "preserve",
  skipLibCheck: true,
  lib: ["esnext", "dom"],
  types: [],
};
const packages = {
  ...packagesIn(".", "rxjs", "fp-ts", "effect"),
  typescript: packagesIn("test/hosts", "typescript-7")["typescript-7"],
};

/** Each of the `files` has to lose every call of `pipe`, and to come back. */
async function thereAndBack(files, others, { convert = [], eject = [] } = {}) {
  const project = new Project(
    { "tsconfig.json": { compilerOptions }, ...others, ...files },
    packages,
  );
  const converted = project.cli(["convert", ".", "--write", ...convert]);
  for (const name of Object.keys(files))
    assert.doesNotMatch(project.read(name), /(?<!function )\bpipe\(/, converted.output);
  const { status, output } = project.cli(["eject", ".", "--write", ...eject]);
  assert.equal(status, 0, output);
  for (const [filepath, text] of Object.entries(files)) {
    const format = (code) => prettier.format(code, { filepath });
    assert.equal(await format(project.read(filepath)), await format(text));
  }
}

describe("after convert and eject, files are what they were", () => {
  it("with the methods of RxJS and Effect, and the function of fp-ts", () =>
    thereAndBack(
      {
        "rx.ts": `import { map, type Observable } from "rxjs";
import { logged, trace } from "./operators";
export class Feed {
  tag = "a";
  rename() { this.tag = "b"; }
  watch(source: Observable<number>, other?: Observable<number>) {
    source.pipe(logged, map(String), trace(this.tag)).subscribe();
    return other?.pipe(trace(this.tag), logged);
  }
}
`,
        "effect.ts": `import { Effect, Layer } from "effect";
export const Main = Effect.gen(function* () {
  yield* Effect.log("a").pipe(Effect.ignore);
}).pipe(
  Layer.effectDiscard,

  // Last.
  Layer.provide(Layer.empty),
  // Layer.orDie,
);
export const nothing = Effect.void.pipe(Effect.runSync);
`,
        "fp.ts": `import * as A from "fp-ts/Array";
import { pipe } from "fp-ts/function";
import * as O from "fp-ts/Option";
export const f = (n: number) =>
  pipe(
    // First.
    O.Do,
    O.apS("b", O.some(2)),
    O.as(n + 1),
    n > 1 ? O.map(String) : O.map((v) => v.toFixed()),
    (v) => [v],
    A.head,
  );
export const g = (xs: number[]) => pipe(xs, A.head);
`,
        "only-pipe.ts": `import { pipe } from "fp-ts/function";

export const a = pipe(1, Math.abs, String);
`,
        "barrel-user.ts": `import { O, pipe } from "./barrel";
export const a = pipe(O.some(1), O.map(String), O.as(2), O.toUndefined, Boolean);
`,
        "barrel-pipe.ts": `import { logged } from "./operators";
import { pipe } from "./barrel";
export const a = pipe(logged, String);
`,
      },
      {
        "barrel.ts": 'export { pipe } from "fp-ts/function";\nexport * as O from "fp-ts/Option";\n',
        "operators.ts": `import type { MonoTypeOperatorFunction, Observable } from "rxjs";
export declare function trace<T>(tag: string): MonoTypeOperatorFunction<T>;
export declare function logged<T>(source: Observable<T>): Observable<T>;
`,
      },
    ));

  it("with the function of Effect, if eject is told to prefer it", () =>
    thereAndBack(
      {
        "a.ts": `import * as Effect from "effect/Effect";
import { pipe } from "effect/Function";
import * as Option from "effect/Option";
export const a = pipe(Effect.succeed(Option.some(1)), Effect.map(Option.as(2)), Effect.runSync);
`,
      },
      {},
      { eject: ["--prefer", "function"] },
    ));

  it("with a pipe of the project's own, also in JavaScript and in a component", () => {
    const flags = ["--pipe", "lib/fp.ts"];
    return thereAndBack(
      {
        "lib/fp.ts": `export function pipe<A, B>(a: A, f: (a: A) => B): B;
export function pipe<A, B, C>(a: A, f: (a: A) => B, g: (b: B) => C): C;
export function pipe(a: unknown, ...fs: Function[]) {
  return fs.reduce((value, f) => f(value), a);
}
export const times = (n: number) => (m: number) => n * m;
export const six = pipe(2, times(3));
`,
        "a.ts": `import { pipe, times } from "./lib/fp";
export const a = pipe(1, times(2), String);
`,
        "b.js": `import { pipe } from "./lib/fp";
export const b = pipe(1, String);
`,
        "C.vue": `<script setup lang="ts">
import { pipe, times } from "./lib/fp";
const props = defineProps<{ n: number }>();
const c = pipe(props.n, times(2), String);
</script>
<template><p>{{ c }}</p></template>
`,
      },
      {},
      { convert: flags, eject: flags },
    );
  });
});
