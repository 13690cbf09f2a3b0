const { execFileSync } = require("node:child_process");
const { transform } = require("pipewright");
const { race, table } = require("./measure");

const STEPS = [
  "|> f",
  "|> g(%, 1)",
  "|> [%, %]",
  "?|> %.a",
  "|> if (%.b) f",
  "|> do f",
  "|> ...fs",
  "|> h(() => %)",
  "|> %?.then(f)",
];
const steps = (count) =>
  Array.from({ length: count }, (_, n) => STEPS[n % STEPS.length]).join("\n  ");
const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("\n");

const SHAPES = {
  "more functions": (times, type) =>
    lines(500 * times, (n) => `function f${n}(x${type}) { x |>= f; return x ${steps(9)}; }`),
  "more top-level pipelines": (times, type) =>
    lines(500 * times, (n) => `const v${n}${type} = x ${steps(9)};`),
  "pipelines of 900 steps": (times, type) =>
    lines(50, (n) => `const v${n}${type} = x ${steps(90 * times)};`),
  "pipelines of 9,000 steps": (times, type) =>
    lines(5, (n) => `const v${n}${type} = x ${steps(900 * times)};`),
};

function workFor(shape, language, times) {
  const source = SHAPES[shape](times, language === "ts" ? ": any" : "");
  return () => transform(source, { filename: `a.${language}`, sourceMap: true });
}

function bytesInUse() {
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** With a young generation too large to fill, the growth of the heap is all that was allocated. */
function megabytesOf(...input) {
  const flags = ["--min-semi-space-size=1024", "--max-semi-space-size=1024"];
  return Number(
    execFileSync(process.execPath, [...flags, __filename, ...input], { encoding: "utf8" }),
  );
}

if (process.argv.length > 2) {
  const [shape, language, times] = process.argv.slice(2);
  workFor(shape, language, 1)();
  const work = workFor(shape, language, Number(times));
  const before = bytesInUse();
  work();
  console.log((bytesInUse() - before) / 1e6);
} else {
  const rows = Object.keys(SHAPES).flatMap((shape) =>
    ["js", "ts"].map((language) => {
      const [small, large] = [workFor(shape, language, 1), workFor(shape, language, 10)];
      // Ten small runs bear their share of garbage collection, which a single one may dodge.
      const time = race(
        { small: () => Array.from({ length: 10 }, small), large },
        { rounds: 11, warmUps: 2 },
      );
      return [
        shape,
        language,
        time.large,
        (10 * time.large) / time.small,
        megabytesOf(shape, language, 10) / megabytesOf(shape, language, 1),
      ];
    }),
  );
  table(
    "Ten times the input (45,000 steps of every kind)",
    ["input", "language", "ms", "time ×", "memory allocated ×"],
    rows,
  );
}
