// Random programs, each written twice: with pipes, and as the language's definition spells them.
const fc = require("fast-check");

const kind = (name, parts = {}) => fc.record({ kind: fc.constant(name), ...parts });
const text = (...choices) => kind("text", { text: fc.constantFrom(...choices) });

// `$0` and `$1` stand for subexpressions.
const FORMS = [
  "fixed($0, $1)",
  "changing($0)",
  "box.method($0)",
  "box.getter($0, $1)",
  "new Made($0)",
  "[$0, $1]",
  "[...noisy, $0]",
  "({ a: $0, [noisy]: $1 })",
  "`${$0}-${$1}`",
  "($0 + $1)",
  "($0 && $1)",
  "($0 ?? $1)",
  "(flip() ? $0 : $1)",
  "(variable = $0)",
  "(box.field = $0)",
  "(typeof $0)",
  "($0).length",
  "($0)?.length",
  "nothing?.($0)",
  "($0, $1)",
  "JSON.stringify($0)",
  "($0)()",
];
const CLOSURES = [
  "keep(() => $0)",
  "keep(function () { return $0; })",
  "keep({ get() { return $0; } }.get)",
  "(() => $0)()",
];
const CALLEES = [
  "fixed",
  "changing",
  "box.method",
  "box.getter",
  "curry(effect())",
  "String",
  "(v => fixed(v, variable))",
  "lose",
  "box?.method",
];

const { pipeline } = fc.letrec((tie) => {
  const expression = tie("expression");
  const parts = fc.tuple(expression, expression);
  const step = fc.record({
    nullSafe: fc.nat(3).map((n) => n === 0),
    test: fc.oneof(
      { weight: 3, arbitrary: fc.constant(null) },
      { weight: 1, arbitrary: expression },
    ),
    tap: fc.nat(4).map((n) => n === 0),
    spread: fc.nat(4).map((n) => n === 0),
    body: expression,
    callee: fc.constantFrom(...CALLEES),
    space: fc.constantFrom(" ", " ", "\n", " // note\n", " /* note */ "),
  });
  return {
    expression: fc.oneof(
      { maxDepth: 4, depthSize: "medium" },
      { weight: 5, arbitrary: kind("topic") },
      {
        weight: 4,
        arbitrary: text(
          "1",
          '"s"',
          "null",
          "constant",
          "variable",
          "effect()",
          "box.field",
          "box.method",
          "thenable",
        ),
      },
      { weight: 8, arbitrary: kind("form", { text: fc.constantFrom(...FORMS), parts }) },
      { weight: 2, arbitrary: kind("closure", { text: fc.constantFrom(...CLOSURES), parts }) },
      { weight: 2, arbitrary: kind("suspend", { parts }) },
      {
        weight: 1,
        arbitrary: kind("then", {
          parts,
          callee: fc.constantFrom(...CALLEES),
          optional: fc.boolean(),
        }),
      },
      { weight: 2, arbitrary: tie("pipeline") },
    ),
    pipeline: kind("pipeline", {
      head: expression,
      target: fc.constantFrom(null, null, null, null, "variable", "field", "computed"),
      steps: fc.array(step, { minLength: 1, maxLength: 4 }),
    }),
  };
});

// `$` stands for the pipeline; the second item says how a step may suspend there.
const PLACES = [
  ["out($);"],
  ["effect()\n$\neffect()"],
  ["for (let i = 0; i < 2; i++) out($);"],
  ["let i = 0; while (out($), ++i < 2);"],
  ["for (let i = 0; i < 2; out($)) i++;"],
  ["const run = () => $; out(run()); out(run());"],
  ["function run(a = $) { return a; } out(run()); out(run());"],
  ["class A { field = $; static other = $; } out([new A().field, new A().field, A.other]);"],
  ["function run() { return $; } out(run()); out(run());"],
  ["for (let i = 0; i < 2; i++) { const a = $, b = $; out([a, b]); }"],
  ["let a; a = $; out(a); if (flip()) a = $; out(a); a += $; out(a);"],
  ["for (let i = 0; i < 2; i++) { const a = ($); out(a); }", "await"],
  ["out(changing($)); out([variable, $]); out([$, variable]); out(flip() && ($));"],
  ["variable = $; box.field = $; out(box.method($)); out(effect() + ($));"],
  ["function* run() { return $; } drive(run());", "yield"],
  ["switch (1) { case (out($), 1): out($); }"],
  ["for (const { a = $ } of [{}, {}]) out(a);"],
  ["for (let i = 0; i < 2; i++) out($);", "await"],
  ["let i = 0; do; while (out($), ++i < 2);", "await"],
  ["const run = async () => [$]; out(await run()); out(await run());", "await"],
  ["function* run() { for (let i = 0; i < 2; i++) out($); } drive(run());", "yield"],
  ["function* run() { for (let i = 0; out($), ++i < 2; ); } drive(run());", "yield"],
];

const PRELUDE = `"use strict";
const kept = [];
const show = (v) => (typeof v === "function" ? "function" : String(JSON.stringify(v)).slice(0, 60));
const out = (v) => void log.push(show(v));
const logged = (name) => function (...args) { log.push(name + (this === box) + args.map(show)); return name + log.length; };
const constant = "c", nothing = undefined, fixed = logged("fixed"), lose = () => null;
let variable = 0, changing = logged("changing");
const effect = () => { changing = logged("changed" + ++variable); box.method = logged("method" + variable); return log.push("effect"); };
const flip = () => log.push("flip") % 2;
const curry = (a) => (b) => fixed(a, b);
const keep = (f) => kept.push(f);
const noisy = { toString: () => "k" + log.push("text"), *[Symbol.iterator]() { yield log.push("spread"); } };
const thenable = { get then() { log.push("then"); return function (f) { return f(this === thenable); }; }, toJSON: () => "thenable" };
const box = { method: logged("method"), get getter() { return logged("got" + log.push("get")); }, stored: 1,
  get field() { log.push("read"); return this.stored; }, set field(v) { log.push("write"); this.stored = v; } };
class Made { constructor(v) { this.v = fixed(v); } }
const drive = (it) => { for (let r = it.next(); !r.done; r = it.next(fixed(r.value))); };
const naiveThen = (v, step) => { const then = v.then, f = step(); return typeof then === "function" ? then.call(v, f) : f(v); };
`;

/** Gives `[piped, naive]`. `topic` names the enclosing step's value in the naive text. */
function write(node, scope) {
  const both = (template, inner = scope) => {
    const written = node.parts.map((part, i) =>
      template.includes(`$${i}`) ? write(part, inner) : null,
    );
    return [0, 1].map((side) => template.replace(/\$(\d)/g, (_, i) => written[i][side]));
  };
  switch (node.kind) {
    case "text":
      return [node.text, node.text];
    case "topic":
      if (!scope.topic) return ["effect()", "effect()"];
      scope.topic.used = true;
      return ["%", scope.topic.name];
    case "form":
      return both(node.text);
    case "closure":
      return both(node.text, { ...scope, suspend: undefined });
    case "suspend":
      return both(scope.suspend ? `(${scope.suspend} [$0])` : "$0");
    case "then": {
      const [piped, naive] = write(node.parts[0], scope);
      const second = `${node.optional ? "v == null ? undefined : " : ""}naiveThen(v, () => fixed)`;
      return [
        `((${piped})?.then(${node.callee})${node.optional ? "?." : "."}then(fixed))`,
        `(v => v == null ? undefined : (v = naiveThen(v, () => ${node.callee}), ${second}))(${naive})`,
      ];
    }
    default:
      return writePipeline(node, scope).map((side) => `(${side})`);
  }
}

/** `((name) => body)(value)`, in the kind of function that lets the body suspend. */
function bind({ suspend }, name, body, value) {
  if (suspend === "await") return `(await (async (${name}) => [${body}])(${value}))[0]`;
  if (suspend === "yield") return `(yield* (function* (${name}) { return ${body}; })(${value}))`;
  return `((${name}) => ${body})(${value})`;
}

function writeStep({ test, tap, spread, body, callee }, scope, name) {
  const inStep = () => ({ ...scope, depth: scope.depth + 1, topic: { name, used: false } });
  const bodyScope = inStep();
  let [piped, naive] = write(body, bodyScope);
  if (spread) {
    [piped, naive] = [
      `...[curry(${piped}), fixed]`,
      `[curry(${naive}), fixed].reduce((v, f) => f(v), ${name})`,
    ];
  } else if (!bodyScope.topic.used) {
    [piped, naive] = [callee, `${callee}(${name})`];
  }
  if (tap) [piped, naive] = [`do ${piped}`, `(${naive}, ${name})`];
  if (!test) return [piped, naive];
  const [pipedTest, naiveTest] = write(test, inStep());
  return [`if (${pipedTest}) ${piped}`, `((${naiveTest}) ? ${naive} : ${name})`];
}

function writePipeline({ head, target, steps }, scope) {
  const name = `topic${scope.depth}`;
  const written = steps.map((step) => writeStep(step, scope, name));
  const operator = (step, i) =>
    `${step.space}${step.nullSafe ? "?" : ""}|>${target && i === 0 ? "=" : ""} `;
  const pipedSteps = steps.map((step, i) => operator(step, i) + written[i][0]).join("");
  const unlessNullish = (step, code) =>
    step.nullSafe ? `${name} == null ? undefined : ${code}` : code;
  const rest = (i) => (i === steps.length ? name : unlessNullish(steps[i], afterGuard(i)));
  const afterGuard = (i) => bind(scope, name, rest(i + 1), written[i][1]);

  if (!target) {
    const [piped, naive] = write(head, scope);
    return [piped + pipedSteps, bind(scope, name, rest(0), naive)];
  }
  const [piped, setUp, place] = {
    variable: ["variable", "0", "variable"],
    field: ["box.field", "0", "box.field"],
    computed: ['[box][effect() * 0][(effect(), "field")]', "effect(), effect()", "box.field"],
  }[target];
  const update = unlessNullish(steps[0], `(${place} = ${afterGuard(0)})`);
  return [piped + pipedSteps, bind(scope, name, update, `(${setUp}, ${place})`)];
}

/** Each is the body of an async function that takes `log`. */
const programs = fc.tuple(pipeline, fc.constantFrom(...PLACES)).map(([node, [place, suspend]]) => {
  const [piped, naive] = writePipeline(node, { depth: 0, suspend }).map((code, side) => {
    // A line without a semicolon above it cannot start with a bracket.
    const needsSemicolon = place.includes("\n$") && (side === 1 || /^[([`]/.test(code));
    const body = place.replaceAll("$", () => (needsSemicolon ? `;${code}` : code));
    return `${PRELUDE}try { ${body} } catch (e) { out(e.name); }
      for (const f of kept.slice()) try { out(f()); } catch (e) { out(e.name); }
      out(variable);`;
  });
  return { piped, naive, toString: () => piped.slice(PRELUDE.length) };
});

// Where the output takes another shape for the sake of other tools. `$` stands for the pipeline.
const PLACES_FOR_TOOLS = [
  "const a = $; out(a);",
  "const A = $, b = $; out([A, b]); export {};",
  "out(0)\n/** Doc. */\nconst a = [1, $]; out(a); export {};",
  "const a = /*#__PURE__*/ ($), b = /*#__PURE__*/ ($); out([a, b]);",
  "function A() { try { return $; } finally {} } out(A()); out(A());",
  "function A() { for (let i = 0; i < 2; i++) try { effect()\nvariable = $\nif ($) out(1); } finally {} } A();",
  "const useA = () => $; out(useA()); out(useA());",
  "function A() { for (let i = 0; i < 2; i++) out($); let i = 0; while (out($), ++i < 2); } A();",
  "const a = $state($); out(a); $: out($);",
];

/** Files, of which `effectsOfFile` runs the output. Purity marks and hooks change no result. */
const filesForTools = fc
  .tuple(pipeline, fc.constantFrom(...PLACES_FOR_TOOLS), fc.boolean())
  .map(([node, place, hasMarks]) => {
    const prelude = `${PRELUDE}const useKeep = keep, $state = fixed; defer(() => { for (const f of kept.slice()) out(f()); });\n`;
    const [piped, naive] = writePipeline(node, { depth: 0 }).map((code) => {
      const hooked = code.replaceAll("keep(", "useKeep(").replaceAll('"s"', "Made");
      const text = hasMarks
        ? hooked.replace(/\b(?:fixed|effect|new Made)\b/g, "/*#__PURE__*/ $&")
        : hooked;
      return prelude + place.replace(/\$(?![\w:])/g, () => text);
    });
    return { piped, naive, toString: () => piped.slice(prelude.length) };
  });

function effectsOfFile(code) {
  const log = [];
  const jobs = [];
  const main = new Function("log", "defer", code.replace("export {};", ""));
  for (const job of [() => main(log, (later) => jobs.push(later)), () => jobs[0]()]) {
    try {
      job();
    } catch (error) {
      log.push(error.name);
    }
  }
  return log;
}

/** A program as text that `effectsOf` runs. */
const asFunction = (body) => `return async function (log) { ${body}\n}`;

async function effectsOf(code) {
  const log = [];
  await new Function(code)()(log);
  return log;
}

module.exports = { PRELUDE, asFunction, effectsOf, effectsOfFile, filesForTools, programs };
