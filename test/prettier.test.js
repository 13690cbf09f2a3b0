const assert = require("node:assert/strict");
const fc = require("fast-check");
const prettier = require("prettier");
const { transform } = require("pipewright");
const { filesShownIn } = require("./support/docs");
const { effort, seed } = require("./support/effort");
const { validFixtures } = require("./support/fixtures");
const { Project, filesIn } = require("./support/project");
const { PRELUDE, programs, effectsOf, asFunction } = require("./support/random-programs");
const { commentsIn, runOutput } = require("./support/run");

const plugins = [require.resolve("pipewright/prettier")];
const format = (source, options) =>
  prettier.format(source, { filepath: "a.ts", plugins, ...options });

describe("Prettier over the fixtures", () => {
  for (const { name, source, filename, options, runs, value } of validFixtures) {
    it(name, async () => {
      const own = {
        filepath: filename,
        pipewrightProposal: options.proposal,
        pipewrightTopicToken: options.topicToken,
      };
      for (const style of [{}, { semi: false, printWidth: 30 }]) {
        const once = await format(source, { ...own, ...style });
        assert.equal(await format(once, { ...own, ...style }), once);
        assert.equal(commentsIn(once).length, commentsIn(source).length);
        const { code } = transform(once, { ...options, filename });
        if (runs) assert.deepEqual(await runOutput(code, filename), value, once);
      }
    });
  }
});

describe("the Prettier plugin", () => {
  it("breaks a pipeline that does not fit, one step a line", async () => {
    const source = `const short = a
      |>f|>g( %,1 );
      const names = users ?|> %.filter(u => u.active) |> if(country) %.filter(u => u.country === country) |> do console.log |> ... steps`;
    const expected = `const short = a |> f |> g(%, 1);
const names = users
  ?|> %.filter((u) => u.active)
  |> if (country) %.filter((u) => u.country === country)
  |> do console.log
  |> ...steps;
`;
    assert.equal(await format(source), expected);
  });

  const STAYS = [
    "value // head\n  |> first // trailing\n  // |> commentedOut\n  |> /* inline */ last;",
    "a\n\n  |> f // trailing\n\n  // why\n  |> g\n  |> h;",
    "const b = a\n  |> f\n  // why\n  // |> g(\n  //   1)\n  ;\n\nnext();",
    "const b = a\n  |> f; // trailing\n  // |> g\n\n// about the next\nnext();",
    "call(\n  a\n    |> f,\n    // ?|> g\n  2,\n);",
    "a |> f;\n// b\n//   |> g;",
    "(a ?|> f) |> g;",
    "a |> (b ? f : g) |> ((v) => v + 1) |> (x = %);",
    "(a ? b : c) |> f;",
    "(a |> f) ? b : c;",
    "(a |> f).b + (c |> g);",
    "a |> (o?.m) |> o?.m |> (await f) |> await % |> (new Maker()) |> new Box(%);",
    "a |> do ({ key: % });",
    "({ key: 1 }) |> f;",
    "const f = () => ({ key: 1 }) |> g;",
    "(a as T) |>= f;",
    "a |> if ((b, c)) f;",
    "a\n  |> ((value) => {\n    return value;\n  })\n  |> f;",
    "a\n  // prettier-ignore\n  |> f( 1,2 )\n  |> g;",
    "function f() {\n  return (\n    // why\n    a\n  )\n    |> g;\n}",
  ];
  for (const source of STAYS) {
    it(`keeps ${JSON.stringify(source)}`, async () => {
      for (const parser of ["typescript", "babel-ts"])
        assert.equal(await format(source, { parser }), `${source}\n`);
    });
  }

  it("keeps a commented-out last step where it can be taken into use again", async () => {
    assert.equal(await format("a |> f\n  // |> g;\nb"), "a\n  |> f\n  // |> g;\n  ;\nb;\n");
    assert.equal(await format("a |> f\n// |> g\nb", { semi: false }), "a\n  |> f\n  // |> g\nb\n");
  });

  it("is stable on blank lines and last comments, wherever the pipeline stands", async () => {
    const places = [
      "x = P\nb",
      "P\n;[1].b",
      "({ k: P\n})",
      "f(v => P\n)",
      "(v => P\n)()",
      "(P\n).b",
    ];
    const pipelines = ["a |>\n\n f |> // why\n\n g", "a\n  |> f // why\n\n  // |> g\n  // why not"];
    for (const source of places.flatMap((place) => pipelines.map((p) => place.replace("P", p)))) {
      for (const style of [{ parser: "babel" }, { semi: false, useTabs: true }]) {
        const once = await format(source, style);
        assert.equal(await format(once, style), once);
        assert.match(once, /\n\n/);
        assert.deepEqual(once.match(/\/\/.*/g), source.match(/\/\/.*/g));
      }
    }
  });

  it("keeps a JSDoc cast on the head", async () => {
    const source = "const b = /** @type {string} */ (a) |> f;\n";
    for (const parser of ["babel", "acorn", "meriyah"]) {
      assert.equal(await format(source, { filepath: "a.js", parser }), source);
    }
  });

  it("drops parentheses that mean nothing", async () => {
    assert.equal(await format("f(((a + b) |> (g) |> (% * 2)))"), "f(a + b |> g |> % * 2);\n");
  });

  it("formats pipelines in Vue and Markdown", async () => {
    assert.equal(
      await format("<script>\na|>f\n</script>", { filepath: "a.vue" }),
      "<script>\na |> f;\n</script>\n",
    );
    assert.equal(await format("```ts\na|>f\n```", { filepath: "a.md" }), "```ts\na |> f;\n```\n");
  });

  it("formats a range, and follows the cursor, after a plugin with a parser of the same name", async () => {
    const other = { parsers: require("prettier/plugins/typescript").parsers };
    const options = { filepath: "a.ts", plugins: [...plugins, other] };
    const source = "a|>f;\nb|>g;\n";
    assert.equal(await format(source, { ...options, rangeStart: 6 }), "a|>f;\nb |> g;\n");
    const moved = await prettier.formatWithCursor(source, { ...options, cursorOffset: 9 });
    assert.equal(moved.formatted.slice(moved.cursorOffset), "g;\n");
  });

  it("drops what another plugin's preprocessor did, if that reached into a pipeline", async () => {
    const { typescript } = require("prettier/plugins/typescript").parsers;
    const preprocess = (text) => text.replaceAll("old", "fresh");
    const both = [{ parsers: { typescript: { ...typescript, preprocess } } }, ...plugins];
    assert.equal(await format("old; a |> f", { plugins: both }), "fresh;\na |> f;\n");
    assert.equal(await format("old; old |> f", { plugins: both }), "old;\nold |> f;\n");
  });

  it("gives a file without pipes what Prettier alone gives", async () => {
    for (const [filepath, source] of Object.entries(filesIn("plugin/compiler/parse"))) {
      const style = { filepath, printWidth: 60, semi: false };
      assert.equal(await format(source, style), await format(source, { ...style, plugins: [] }));
    }
  });

  it("keeps the meaning of random programs", async () => {
    const styles = fc.record({
      printWidth: fc.constantFrom(20, 80),
      semi: fc.boolean(),
      parser: fc.constantFrom("babel", "typescript"),
    });
    const property = fc.asyncProperty(programs, styles, async ({ piped, naive }, style) => {
      // A program may turn a function of the prelude into a string.
      const body = await format(asFunction(piped.slice(PRELUDE.length)), {
        ...style,
        filepath: "a.js",
      });
      const formatted = body.replace("{", () => `{ ${PRELUDE}`);
      assert.deepEqual(
        await effectsOf(transform(formatted, { filename: "a.js" }).code),
        await effectsOf(asFunction(naive)),
      );
    });
    await fc.assert(property, { seed, numRuns: 150 * effort, includeErrorInReport: true });
  }).timeout(0);

  it("works from the documented config, with the options in package.json and a fault at its place", () => {
    const project = new Project({
      ...filesShownIn("formatting-and-linting.md", "Prettier"),
      "package.json": { pipewright: { topicToken: "^^" } },
      "good.js": "a|>f(^^)",
      "bad.js": "a\n  |> 1",
    });
    const { stderr } = project.run([
      require.resolve("prettier/bin/prettier.cjs"),
      "--write",
      "good.js",
      "bad.js",
    ]);
    assert.equal(project.read("good.js"), "a |> f(^^);\n");
    assert.match(stderr, /bad\.js: SyntaxError: This step is a literal.* \(2:6\)/);
    assert.equal(project.read("bad.js"), "a\n  |> 1");
  });
});
