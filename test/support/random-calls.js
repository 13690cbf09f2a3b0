// Plain programs for `convert`, in which every read and call that can be seen leaves a trace.
const fc = require("fast-check");
const { pipe } = require("fp-ts/function");

const PRELUDE = `"use strict"
const { pipe } = require("fp-ts/function")
const traced = (name) => function (...args) {
  log(name, args, this === undefined)
  count++
  changing = traced(name + count)
  return \`\${name}(\${args})\`
}
let count = 0, changing = traced("changing")
const f = traced("f"), g = traced("g"), make = (a) => (b) => g(a, b)
const o = { get m() { log("get m"); return traced("m") }, get p() { log("get p"); return count } }
`;

const space = fc.constantFrom("", "", "", " ", "\n", " /* a */ ", " // b\n");
const listOf = (items) =>
  fc
    .tuple(...items.map((item) => fc.tuple(space, item, space)))
    .map((all) => all.map((parts) => parts.join("")).join(","));

const { expression } = fc.letrec((tie) => {
  const any = tie("expression");
  const leaf = fc.constantFrom(
    "1",
    '"s"',
    "count",
    "count++",
    "o.p",
    "[2]",
    "-3",
    "`t`",
    "{}",
    "f()",
  );
  const callee = fc.constantFrom("f", "g", "f", "g", "String", "JSON.stringify", "changing", "o.m");
  // What builds a step has no effect, since the time of that is the one thing that may change.
  const step = fc.oneof(
    callee,
    fc.constantFrom("make(1)", "make(count)", "make(count++)", "(v) => f(v)", "count ? f : g"),
  );
  const call = (name, ...items) => fc.tuple(name, listOf(items)).map(([a, b]) => `${a}(${b})`);
  return {
    call: fc.oneof(
      call(callee, any),
      call(callee, any),
      call(callee, leaf, any),
      call(callee, any, any),
      call(
        callee,
        any.map((value) => `...[${value}]`),
      ),
      call(fc.constant("pipe"), any, step),
      call(fc.constant("pipe"), any, step, step),
    ),
    expression: fc.oneof(
      { maxDepth: 5, depthSize: "xlarge" },
      leaf,
      { weight: 12, arbitrary: tie("call") },
      fc.tuple(tie("call"), any).map(([a, b]) => `${a} + ${b}`),
      fc.tuple(tie("call"), any).map(([a, b]) => `${a}.concat(${b})`),
      fc.tuple(tie("call"), any, any).map(([a, b, c]) => `${a} ? ${b} : ${c}`),
    ),
  };
});

/** Without semicolons. The first is a statement of its own, so it must not open with a bracket. */
const calls = fc
  .tuple(
    expression.filter((text) => /^[a-z]/i.test(text)),
    expression,
  )
  .map(([first, second]) => `${PRELUDE}${first}\nlog(${second})`);

function traceOf(code) {
  const trace = [];
  new Function("require", "log", code)(
    () => ({ pipe }),
    (...entry) => trace.push(entry),
  );
  return trace;
}

module.exports = { calls, traceOf };
