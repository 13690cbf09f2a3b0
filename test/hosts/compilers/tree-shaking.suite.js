const assert = require("node:assert/strict");
const esbuild = require("esbuild");
const { transform } = require("pipewright");
const { rollup } = require("rollup");
const { minify } = require("terser");
const { fill } = require("./kinds");

// With pipes; and by hand, as a head and what is done with it. `@` is a purity mark.
const DROPPED = [
  ["@ make() |> @ wrap", "@ make()", "@ wrap(v)"],
  ["@ make() |> @ lib.wrap(%)", "@ make()", "@ lib.wrap(v)"],
  ["@ make() |> @ lib.wrap |> @ lib.seal", "@ make()", "@ lib.seal(@ lib.wrap(v))"],
  ["@ make()\n  |> @ lib.wrap\n  |> @ lib.seal", "@ make()", "@ lib.seal(@ lib.wrap(v))"],
  ["@ make() |> @ wrap(%, %)", "@ make()", "@ wrap(v, v)"],
  ["@ make() |> ({ a: %, b: [%] })", "@ make()", "({ a: v, b: [v] })"],
  ["@ make() |> @ wrap(() => %)", "@ make()", "@ wrap(() => v)"],
  ["@ make() |> @ %.seal()", "@ make()", "@ v.seal()"],
  ["@ make() ?|> @ wrap ?|> @ lib.seal", "@ make()", "v === null ? v : @ lib.seal(@ wrap(v))"],
  ["@ make() |> if (%) @ wrap", "@ make()", "v ? @ wrap(v) : v"],
  ["@ make() |> do @ wrap", "@ make()", "(@ wrap(v), v)"],
  ["@ (@ make() |> lib.wrap)", "@ make()", "@ lib.wrap(v)"],
  ["@ (@ make() ?|> lib.wrap)", "@ make()", "v === null ? v : @ lib.wrap(v)"],
  ["@ 1 |> lib.wrap", "1", "@ lib.wrap(v)"],
  ["@ make()?.then(wrap)", "() => {}", "@ make()?.then(v)"],
  ["@ make()?.then(lib.wrap)", "() => {}", "@ make()?.then(v)"],
  ["@ (make()?.then((v) => v).seal())", "() => {}", "@ make()?.then(v).seal()"],
];

// The last item names the calls that have no mark over them.
const KEPT = [
  ["@ (make() |> lib.wrap)", "make()", "@ lib.wrap(v)", "make"],
  ["@ (make() |> if (test()) lib.wrap)", "make()", "test() ? @ lib.wrap(v) : v", "make test"],
  ["@ (make() |> do lib.wrap)", "make()", "(lib.wrap(v), v)", "make wrap"],
  ["@ new Made() |> %.seal()", "@ new Made()", "v.seal()", "seal"],
  ["1 |> @ new Made(%) |> %.seal()", "@ new Made(1)", "v.seal()", "seal"],
  ["1 |> @ make |> %()", "@ make(1)", "v()", "result"],
  ["@ make() |> %?.seal()", "@ make()", "v?.seal()", "seal"],
  ["@ make() |> %`text`", "@ make()", "v`text`", "result"],
  ["@ make() |> %.seal()?.then(wrap)", "@ make()", "v.seal()?.then(wrap)", "seal then"],
  ["@ make()?.then(wrap) |> %.seal()", "@ make()?.then(wrap)", "v.seal()", "seal"],
  ["@ make()?.then(test())", "make()", "v?.then(test())", "test"],
  ["@ make() |> wrap", "@ make()", "wrap(v)", "wrap"],
  ["@\n  make() |> wrap", "@ make()", "wrap(v)", "wrap"],
  ["@ /* note */ make() |> wrap", "@ make()", "wrap(v)", "wrap"],
  ["// @__PURE__\n  make() |> wrap", "@ make()", "wrap(v)", "wrap"],
  ["1 |> @\n  make |> %.seal()", "@ make(1)", "v.seal()", "seal"],
  ["make() |> @ %.seal()", "make()", "@ v.seal()", "make"],
  ["make() |> @ wrap(%).seal()", "make()", "@ wrap(v).seal()", "make"],
  ["make() |> @ lib.wrap", "make()", "@ lib.wrap(v)", "make"],
  ["@ wrap(make() |> lib.seal)", "make()", "@ wrap(lib.seal(v))", "make seal"],
];

const PLACES = {
  "a declaration": "const a = $;",
  "a documented declaration": "/** Unused. */\nconst a = $;",
  "a later declarator": "const z = 1, a = $;",
  "a property": "const a = { first: @ first(), second: $ };",
  "a statement": "$;",
  "a static field": "class A { static a = $; }",
};

const TOOLS = {
  async Rollup(code) {
    const plugins = [{ name: "input", resolveId: (id) => id, load: () => code }];
    const onwarn = (warning) => assert.notEqual(warning.code, "INVALID_ANNOTATION", code);
    const build = await rollup({ input: "a.js", plugins, onwarn });
    return (await build.generate({})).output[0].code;
  },
  esbuild: async (code) =>
    (await esbuild.transform(code, { format: "esm", treeShaking: true, minify: true })).code,
  Terser: async (code) => (await minify(code, { module: true, compress: { passes: 2 } })).code,
};

/** The names of the functions that the code calls. Each gives a value that has them all. */
function callsOf(code) {
  const calls = [];
  const names = ["first", "make", "Made", "wrap", "seal", "test"];
  const value = Object.assign(() => calls.push("result"), {
    then: () => (calls.push("then"), value),
  });
  for (const name of names) {
    value[name] = function () {
      calls.push(name);
      return value;
    };
  }
  new Function("lib", ...names, code.replace(/export ?\{\};?/, ""))(
    value,
    ...names.map((name) => value[name]),
  );
  return calls;
}

const marked = (text) => text.replace(/@(?!_)/g, "/*#__PURE__*/");

for (const [tool, shake] of Object.entries(TOOLS)) {
  describe(`tree-shaking by ${tool}`, () => {
    for (const [name, place] of Object.entries(PLACES)) {
      const kept = async (start, code) => {
        const source = marked(`export {};\n${start}\n${fill(place, code)}`);
        return callsOf(
          await shake(transform(source, { filename: "a.js", thenChains: start === "" }).code),
        );
      };

      it(`drops all of ${name} that it drops by hand`, async () => {
        for (const [piped, head, plain] of DROPPED) {
          assert.deepEqual(await kept(`const v = ${head};`, plain), [], plain);
          assert.deepEqual(await kept("", piped), [], piped);
        }
      });

      it(`keeps the effects of ${name}, and no more than by hand`, async () => {
        for (const [piped, head, plain, effects] of KEPT) {
          const ours = await kept("", piped);
          // How much a tool keeps around an effect depends on where the value gets its name.
          const apart = await kept(`const v = ${head};`, plain);
          const inline = await kept("var v;", `(v = ${head}, ${plain})`);
          const byHand = [...apart, ...inline];
          // Terser can move a value into a callee that has a mark, and then drop it, in either twin.
          const isNeeded = (call) =>
            tool !== "Terser" || (apart.includes(call) && inline.includes(call));
          const lost = effects.split(" ").filter((call) => isNeeded(call) && !ours.includes(call));
          const added = ours.filter((call) => !byHand.includes(call));
          assert.deepEqual({ lost, added }, { lost: [], added: [] }, piped);
        }
      });
    }
  });
}
