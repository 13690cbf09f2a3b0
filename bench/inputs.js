const fs = require("node:fs");
const path = require("node:path");

const RXJS = path.dirname(require.resolve("rxjs/package.json"));
const OPERATORS = path.join(RXJS, "dist/esm/internal/operators");

// In Civet, a semicolon after an arrow function makes it return nothing.
const PRELUDE = "const add = (a, b) => a + b\nconst twice = (n) => n * 2\n";

/** Four steps, in Hack pipes and in Civet. Babel's time grows with the square of its temporaries. */
const ONE_TEMPORARY = {
  hack: (n) => `value |> add(%, ${n}) |> twice(%) |> %.toFixed(1) |> Number(%)`,
  civet: (n) => `value |> add(., ${n}) |> twice |> .toFixed(1) |> Number`,
};
const TWO_TEMPORARIES = {
  hack: (n) => `Math.abs(value) |> add(%, ${n}) |> twice(%) |> String(%) |> Number(%)`,
  civet: (n) => `Math.abs(value) |> add(., ${n}) |> twice |> String |> Number`,
};

const functions = (pipeline, count) =>
  PRELUDE +
  Array.from(
    { length: count },
    (_, n) => `export function piped${n}(value) {\n  return ${pipeline(n)};\n}\n`,
  ).join("");

const plainFiles = fs
  .readdirSync(OPERATORS)
  .filter((name) => name.endsWith(".js"))
  .map((name) => ({
    filename: path.join(OPERATORS, name),
    source: fs
      .readFileSync(path.join(OPERATORS, name), "utf8")
      .replace(/\/\/# sourceMappingURL.*/, ""),
  }));

const ordinaryFiles = (syntax) =>
  plainFiles.map((file) => ({
    ...file,
    source: file.source + functions(ONE_TEMPORARY[syntax], 1),
  }));
const denseWith = (pipelines) => (syntax) => [
  { filename: path.join(OPERATORS, "dense.js"), source: functions(pipelines[syntax], 1000) },
];

module.exports = {
  plainFiles,
  ordinaryFiles,
  denseFiles: denseWith(ONE_TEMPORARY),
  denseCalls: denseWith(TWO_TEMPORARIES),
};
