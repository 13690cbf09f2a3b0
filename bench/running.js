const assert = require("node:assert/strict");
const ramda = require("ramda");
const remeda = require("remeda");
const { transform } = require("pipewright");
const { race, table } = require("./measure");

const PRELUDE = `const size = (o) => o.n, inc = (n) => n + 1, add = (a, b) => a + b, steps = [inc, inc, inc];
let seen = 0; const note = (n) => { seen ^= n; }; const box = { n: 0 };`;

const THEN_CHAIN = "return o.maybe?.then(inc)?.then(inc) ?? 0";
const THEN_LIST =
  "(o) => o.maybe, (m) => (m == null ? m : inc(m)), (m) => (m == null ? m : inc(m)), (n) => n ?? 0";

/** A body with pipes, the same by hand, and the steps to give to a library's \`pipe\`. */
const KINDS = {
  "plain steps": [
    "return o |> size |> inc |> add(%, 2)",
    "return add(inc(size(o)), 2)",
    "size, inc, (n) => add(n, 2)",
  ],
  "the topic twice": [
    "return o |> size |> % * % |> % + %",
    "const a = size(o), b = a * a; return b + b",
    "size, (n) => n * n, (n) => n + n",
  ],
  "`?\\|>`": [
    "return (o.maybe ?|> inc |> inc) ?? 0",
    "const m = o.maybe; return (m === null || m === undefined ? undefined : inc(inc(m))) ?? 0",
    "(o) => o.maybe, (m) => (m == null ? undefined : inc(inc(m))), (n) => n ?? 0",
  ],
  "`if`": [
    "return o |> size |> if (% & 1) inc",
    "const n = size(o); return n & 1 ? inc(n) : n",
    "size, (n) => (n & 1 ? inc(n) : n)",
  ],
  "`do`": [
    "return o |> size |> do note |> inc",
    "const n = size(o); note(n); return inc(n)",
    "size, (n) => (note(n), n), inc",
  ],
  "`...`": [
    "return o |> size |> ...steps",
    "let n = size(o); for (const step of steps) n = step(n); return n",
    "size, ...steps",
  ],
  "`...` after other work in its statement": [
    "return add(o.n, o |> size |> ...steps)",
    "const m = o.n; let n = size(o); for (const step of steps) n = step(n); return add(m, n)",
    "size, (m) => add(m, steps.reduce((n, step) => step(n), m))",
  ],
  "a captured topic": [
    "return o |> size |> steps.findIndex((f) => f(%) > 9)",
    "const n = size(o); return steps.findIndex((f) => f(n) > 9)",
    "size, (n) => steps.findIndex((f) => f(n) > 9)",
  ],
  "`\\|>=`": [
    "box.n = o.n; return box.n |>= inc |> inc",
    "box.n = o.n; return box.n = inc(inc(box.n))",
    "size, inc, inc, (n) => (box.n = n)",
  ],
  "`?.then`": [
    THEN_CHAIN,
    `let n = o.maybe;
    if (n != null) n = typeof n.then === "function" ? n.then(inc) : inc(n);
    if (n != null) n = typeof n.then === "function" ? n.then(inc) : inc(n);
    return n ?? 0`,
    THEN_LIST,
  ],
  "`?.then`, against early returns of the fallback": [
    THEN_CHAIN,
    `const m = o.maybe; if (m == null) return 0;
    const n = typeof m.then === "function" ? m.then(inc) : inc(m); if (n == null) return 0;
    return (typeof n.then === "function" ? n.then(inc) : inc(n)) ?? 0`,
    THEN_LIST,
  ],
};

// Eight shapes are more than an inline cache holds.
const values = Array.from({ length: 1024 }, (_, n) => ({
  [`key${n % 8}`]: 0,
  n,
  maybe: n % 5 ? n : null,
}));
const LAPS = 400;

/** Each contestant gets a loop of its own, so that none inherits another's optimisation. */
function loopOf(definition, name) {
  const source = `${PRELUDE} ${definition} // ${name}
    return () => { let sum = 0; for (let lap = 0; lap < ${LAPS}; lap++) for (let i = 0; i < values.length; i++) sum = (sum + run(values[i])) | 0; return sum; };`;
  const loop = new Function(
    "values",
    "ramda",
    "remeda",
    transform(source, { filename: "a.js" }).code,
  )(values, ramda, remeda);
  return loop;
}

const rows = Object.entries(KINDS).map(([kind, [piped, byHand, list]]) => {
  const definitions = {
    ours: `function run(o) { ${piped}; }`,
    byHand: `function run(o) { ${byHand}; }`,
    ramda: `const run = ramda.pipe(${list});`,
    remeda: `const list = [${list}], run = (o) => remeda.pipe(o, ...list);`,
  };
  const {
    ours,
    byHand: hand,
    ...libraries
  } = Object.fromEntries(
    Object.entries(definitions).map(([name, text]) => [name, loopOf(text, name)]),
  );
  for (const loop of [hand, ...Object.values(libraries)]) assert.equal(ours(), loop());
  const time = {
    ...race({ ours, hand }, { rounds: 21 }),
    ...race(libraries, { rounds: 3, warmUps: 0 }),
  };
  return [
    kind,
    (time.ours * 1e6) / LAPS / values.length,
    time.ours / time.hand,
    time.ramda / time.ours,
    time.remeda / time.ours,
  ];
});
table(
  "Running the output",
  ["steps", "ns a call", "ours ÷ by hand", "Ramda ÷ ours", "Remeda ÷ ours"],
  rows,
);
