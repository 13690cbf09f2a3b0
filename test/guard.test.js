const assert = require("node:assert/strict");
const {
  carryBack,
  editsBetween,
  refuseFormatting,
  refuseRewrite,
} = require("../dist/codemods/guard");
const { settingsFrom } = require("../dist/compiler/options");
const { applyEdits } = require("../dist/compiler/text/changes");
const { projectFile } = require("../dist/project/projections");

const filename = "a.tsx";
const settings = settingsFrom({}, {});

/** Edits from pairs of old and new text. Each is looked for after the one before it. */
function editsIn(text, pairs) {
  let end = 0;
  return pairs.map(([old, made]) => {
    const start = text.indexOf(old, end);
    assert.ok(start >= 0, `${old} in ${text}`);
    end = start + old.length;
    return { start, end, text: made };
  });
}

describe("the guard of formatting", () => {
  const refusal = (source, result) => refuseFormatting({ source, filename, settings }, result);

  for (const [source, result] of [
    ["a|>f(%,'x',0XA,1.50) ;;", 'a\n  |> f(%, "x", 0xa, 1.5,)'],
    ["x = {'a': (b && (c && d))}", "x = { a: b && c && d };"],
    ["<p>a <b/>\n  c</p>", '(<p>\n  a{" "}\n  <b />\n  c\n</p>);'],
    ["type A = | (B)", "type A = B;"],
  ]) {
    it(`lets ${JSON.stringify(source)} be laid out`, () =>
      assert.equal(refusal(source, result), null));
  }

  for (const [source, result] of [
    ["const a = 1;\n[a] |> f;", "const a = 1\n[a] |> f"],
    ["(a ?|> f) |> g", "a ?|> f |> g"],
    ["(a?.b).c", "a?.b.c"],
    ["`a\n b` |> f", "`a\n  b` |> f"],
    ["<p>a <b/></p>", "<p>a\n<b/></p>"],
    ["[a, , b]", "[a, b]"],
    ["class A { #a = 1 }", "class A { #b = 1 }"],
    ["a |> f", "a |>"],
  ]) {
    it(`refuses ${JSON.stringify(result)}`, () => assert.ok(refusal(source, result)));
  }
});

describe("the guard of a codemod", () => {
  const refusal = (source, ...pairs) =>
    refuseRewrite({ source, filename, settings }, editsIn(source, pairs));

  it("lets statements be rewritten, added and removed", () => {
    const source = `// @ts-ignore\nimport p from "p";\nif (a) b |> f\n// @ts-ignore\nc |> g\nd()`;
    const pairs = [
      [`// @ts-ignore\nimport p from "p";\n`, "function h() {}\n"],
      ["b |> f", "{ const v = b; f(v) }"],
      ["c |> g", "g(c)"],
    ];
    assert.equal(refusal(source, ...pairs), null);
  });

  it("refuses statements that run together, and says where", () => {
    assert.equal(refusal("a |> f; [c] = a", ["a |> f;", "f(a)"]).offset, 8);
    assert.ok(refusal("a |> f\nb |> %.c", ["a |> f", "f(a)"], ["b |> %.c", "(b).c"]));
    assert.ok(refusal("a()\nb |> %.c", ["b |> %.c", "[b].c"]));
  });

  it("refuses a statement that leaves its branch", () => {
    assert.ok(refusal("if (a) b |> do f |> g;", ["b |> do f |> g;", "f(b); g(b);"]));
  });

  for (const comment of ["// @ts-ignore", "// eslint-disable-next-line x", "// prettier-ignore"]) {
    it(`keeps ${comment} on its code`, () => {
      const source = `${comment}\nimport p from "p";\nf(g(a));`;
      const removal = [`import p from "p";\n`, ""];
      assert.match(refusal(source, removal).reason, /no longer apply/);
      assert.ok(refusal(source, removal, ["f(g(a))", "a |> g |> f"]));
      assert.ok(refusal(source, [`${comment}\n`, ""]));
      assert.ok(refusal(source, ["\n", "\nlet b;\n"]));
    });
  }
});

describe("the guard of an edit to our text", () => {
  /** The edited source, or null. */
  function carried(source, ...pairs) {
    const remake = (text) => projectFile(filename, text);
    const projection = remake(source);
    const ours = { projection, filename, settings, remake };
    const asked = editsIn(projection.text, pairs);
    const { edits } = carryBack(ours, asked);
    return edits ? applyEdits(source, edits) : null;
  }

  it("carries an edit into a step", () => {
    assert.equal(
      carried("let b = a |> f(%, 1);", ["let", "const"], ["1", "2"]),
      "const b = a |> f(%, 2);",
    );
    assert.equal(
      carried("let b = a |> f;", ["let b = f(a);", "const b = f(a);"]),
      "const b = a |> f;",
    );
  });

  it("keeps an edit of one copy of a head to its step", () => {
    const source = "5 |> do log |> String;";
    assert.equal(carried(source, ["5", "{ value: 5 }"]), "5 |> do log({ value: % }) |> String;");
    assert.equal(carried(source, ["5", "five"]), "five |> do log |> String;");
    const another = ["log(list.length)", "logLength(list)"];
    assert.equal(carried("list.length |> do log |> String;", another), null);
  });

  it("keeps a pipeline that the tool writes out again", () => {
    assert.equal(
      carried("a = b() |> f(c(), %);", ["a = f(c(), b())", "a ||= f( c(),b() )"]),
      "a ||= b() |> f(c(), %);",
    );
    assert.equal(carried("a = b |> f;", ["f(b)", "await f(b)"]), "a = await (b |> f);");
  });

  it("refuses what would run a head at another time", () => {
    assert.equal(carried("a = b() |> f(c(), %);", ["a = f(c(), b())", "a = g(b(), c())"]), null);
    assert.equal(carried("b() |> c() === %;", ["c", "b"], ["b", "c"]), null);
    assert.equal(
      carried("b() |> f(c() + %);", ["", "const d = c() + b();"], ["c() + b()", "d"]),
      null,
    );
  });

  it("refuses to let a step take in the call after its pipeline", () => {
    assert.equal(carried("let a = (o |> %.who)();", ["let", "const"], ["(", ""], [")", ""]), null);
    assert.equal(carried("a = (o |> %.who);", ["(", ""], [")", ""]), "a = o |> %.who;");
  });

  it("keeps a semicolon before a head that needs one", () => {
    assert.equal(carried("const a = 1;\n[a] |> f;", [";", ""]), "const a = 1\n;[a] |> f;");
  });

  it("finds the edits between two texts", () => {
    const [before, after] = ["let a = 1\nb(c)\nd", "const a = 1;\nb(c)\n"];
    assert.equal(applyEdits(before, editsBetween(before, after)), after);
    assert.deepEqual(editsBetween(before, after)[0], { start: 0, end: 3, text: "const" });
  });
});
