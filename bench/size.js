const assert = require("node:assert/strict");
const { gzipSync } = require("node:zlib");
const { transformSync } = require("esbuild");
const { transform } = require("pipewright");
const { table } = require("./measure");

const IMPORTS = 'import { f, g, h, lib, steps } from "library";';
const thenOf = (step) => `n = typeof n.then === "function" ? n.then(${step}) : ${step}(n);`;
const SKIP = "if (n == null) return;";

/** The body of a function of `x`, with pipes and by hand. */
const KINDS = {
  "plain steps": ["return x.p |> f |> g(%, 2)", "return g(f(x.p), 2)"],
  "a member as a step": ["return x.p |> f |> lib.g", "return lib.g(f(x.p))"],
  "the topic twice": ["return x.p |> f |> % * %", "const n = f(x.p); return n * n"],
  "`?\\|>`": ["return x.p ?|> f |> g", "const n = x.p; return n == null ? undefined : g(f(n))"],
  "`if`": ["return x.p |> if (% > 1) f", "const n = x.p; return n > 1 ? f(n) : n"],
  "`do`": ["return x.p |> do f |> g", "const n = x.p; f(n); return g(n)"],
  "`...`": [
    "return x.p |> ...steps",
    "let n = x.p; for (const step of steps) n = step(n); return n",
  ],
  "`...` after other work in its statement": [
    "return g(f(1), x.p |> ...steps)",
    "return g(f(1), steps.reduce((n, step) => step(n), x.p))",
  ],
  "a captured topic": [
    "return x.p |> steps.map((step) => step(%))",
    "const n = x.p; return steps.map((step) => step(n))",
  ],
  "`\\|>=`": ["return x.p |>= f |> g", "return x.p = g(f(x.p))"],
  "`?.then`, against the same test for a thenable": [
    "return x.p?.then((v) => f(v))",
    `let n = x.p; ${SKIP} const step = (v) => f(v); ${thenOf("step")} return n`,
  ],
  "`?.then`, against plain values only": [
    "return x.p?.then((v) => f(v))",
    "const n = x.p; return n == null ? undefined : f(n)",
  ],
  "three `?.then`, against the same tests": [
    "return x.p?.then(f)?.then(g)?.then(h)",
    `let n = x.p; ${["f", "g", "h"].map((step) => SKIP + thenOf(step)).join(" ")} return n`,
  ],
  "three `?.then`, against plain values only": [
    "return x.p?.then(f)?.then(g)?.then(h)",
    `let n = x.p; ${SKIP} n = f(n); ${SKIP} n = g(n); ${SKIP} return h(n)`,
  ],
};

const COPIES = 100;
const library = { f: (n) => n + 1, g: (a, b = 3) => a * b, h: String, steps: [Math.sqrt, String] };
library.lib = library;

const compiled = (body) => transform(`${IMPORTS} ${body}`, { filename: "a.js" }).code;
// Every import is used, so that the same stay in each file.
const minified = (body) =>
  transformSync(compiled(`use(f, g, h, lib, steps); ${body}`), { minify: true }).code;

function resultOf(body) {
  const code = compiled(`return ((x) => { ${body} })({ p: 4 });`).replace(IMPORTS, "");
  return new Function(...Object.keys(library), code)(...Object.values(library));
}

/** The bytes of one function. Gzip gains from repeats, so it gets a file of many that differ a little. */
function sizesOf(body) {
  const one = (key) => `use((x) => { ${body.replaceAll("x.p", `x.${key}`)} });`;
  const keys = Array.from({ length: COPIES }, (_, n) =>
    (n * 7919 + 40_000).toString(36).replace(/^\d/, "k"),
  );
  const gzipped = (text) => gzipSync(minified(text), { level: 9 }).length;
  return [
    minified(one("p")).length - minified("use();").length,
    (gzipped(keys.map(one).join("\n")) - gzipped("use();")) / COPIES,
  ];
}

const rows = Object.entries(KINDS).map(([kind, [piped, byHand]]) => {
  assert.deepEqual(resultOf(piped), resultOf(byHand), kind);
  const [ours, hand] = [piped, byHand].map(sizesOf);
  return [kind, ours[0], hand[0], ours[1], hand[1]];
});
table(
  "Size of the output, in bytes a function",
  ["steps", "minified", "by hand", `gzipped, one of ${COPIES}`, "by hand"],
  rows,
);
