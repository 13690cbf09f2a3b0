const assert = require("node:assert/strict");
const path = require("node:path");
const { Project, packagesIn, root } = require("../support/project");

const COMPILERS = {
  "TypeScript 6": path.join(root, "node_modules/typescript"),
  "TypeScript 7": path.join(root, "test/hosts/node_modules/typescript-7"),
};

const CONFIG = {
  "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
  "tsconfig.app.json": {
    compilerOptions: {
      strict: true,
      noEmit: true,
      module: "preserve",
      skipLibCheck: true,
      lib: ["es2022", "dom"],
      types: [],
    },
    include: ["src"],
  },
};

const ORIGINS = {
  "src/prelude.ts": 'export { pipe as through, pipe } from "fp-ts/function";\n',
  "src/origins.ts": `import { map, type Observable, type OperatorFunction } from "rxjs";
import { pipe } from "./prelude";
declare const clicks: Observable<number>;
declare const mine: OperatorFunction<number, string>;
declare const other: { pipe(step: unknown): void };
export const a = clicks.pipe(mine);
other.pipe(map(String));
export const b = pipe(1, String);
`,
};

// `pipe` sees only the last overload of a step, and a pipeline takes the first that fits.
const ERRORS = {
  "src/steps.ts": `import { pipe } from "fp-ts/function";
export const old: string = 1;
export const fine = pipe(1, String);
// @ts-expect-error a pipe of fp-ts has at most nineteen steps
export const long = pipe(1${", Math.abs".repeat(20)});
declare function either(value: string): string;
declare function either(value: string | number): number;
export const first = pipe(1, Math.abs);
export const overloaded = pipe("a", either);
export const last = pipe(1, Math.abs);
`,
  "src/user.ts": 'import { overloaded } from "./steps";\noverloaded.toFixed();\n',
  // Only another package would see these go wrong.
  "src/exported.ts": `import { filter } from "fp-ts/Array";
import { pipe } from "fp-ts/function";
const big = (n: number) => n > 1;
const keepBig = filter(big);
export const sizes = pipe([1, 3], filter(big));
const kept = pipe([1, 3], keepBig);
export const all = () => [pipe(1, String), kept] as const;
`,
};

for (const [name, typescript] of Object.entries(COMPILERS)) {
  describe(`pipewright convert, on ${name}`, () => {
    const projectOf = (files) =>
      new Project({ ...CONFIG, ...files }, { typescript, ...packagesIn(".", "rxjs", "fp-ts") });

    it("knows a pipe by its declaration", () => {
      const project = projectOf({
        ...ORIGINS,
        "loose.ts": 'import { of } from "rxjs"; of(1).pipe(f);',
      });
      const { stdout, stderr } = project.cli(["convert", ".", "--write"]);
      const expected = ORIGINS["src/origins.ts"]
        .replace("import { pipe } from", "import")
        .replace("clicks.pipe(mine)", "clicks |> mine")
        .replace("pipe(1, String)", "1 |> String");
      assert.equal(project.read("src/origins.ts"), expected);
      assert.match(stdout, /origins\.ts:7:7: left alone: this pipe is declared in this project/);
      assert.match(stderr, /loose\.ts: not checked/);
    });

    it("takes back only the places that bring an error, or change the type of an export", () => {
      const project = projectOf(ERRORS);
      const { stdout, stderr } = project.cli(["convert", "src", "--write"]);
      const expected = ERRORS["src/steps.ts"]
        .replace("pipe(1, String)", "1 |> String")
        .replaceAll("pipe(1, Math.abs)", "1 |> Math.abs");
      assert.equal(project.read("src/steps.ts"), expected);
      assert.match(stdout, /steps\.ts:5:21: left alone: as a pipeline it gets TS2578/);
      assert.match(stdout, /steps\.ts:9:27: left alone: as a pipeline, the type of `overloaded`/);
      assert.equal(
        project.read("src/exported.ts"),
        ERRORS["src/exported.ts"]
          .replace("pipe([1, 3], filter(big))", "[1, 3] |> filter(big)")
          .replace("pipe(1, String)", "1 |> String"),
      );
      assert.equal(stderr.match(/^Checking all/gm).length, 2);
    });
  });
}
