const assert = require("node:assert/strict");
const { THEN_PROBE, driver, oldPackages, packages } = require("../support/bundlers");
const { Project, packagesIn } = require("../support/project");

const PIPED = 'export default "piped" |> %.toUpperCase();\n';

// Each gives the files of a build.js that bundles main.js into out/main.js.
const webpackLike = (name, entry) => (options, rest) => ({
  "config.js": `module.exports = {
    entry: "./main.js", target: "node", output: { path: __dirname + "/out", publicPath: "out/" },
    plugins: [require("pipewright/${entry}")(${options})], ${rest} };`,
  "build.js": driver(name, "config.js"),
});
const webpack = webpackLike("webpack", "webpack");
const rspack = webpackLike("@rspack/core", "rspack");
const esbuild = (options, rest) => ({
  "build.js": `require("esbuild").build({
    entryPoints: ["main.js"], bundle: true, outfile: "out/main.js",
    plugins: [require("pipewright/esbuild")(${options})], ${rest} }).catch(() => process.exit(1));`,
});
const rolldown = (options, rest) => ({
  "build.js": `import("rolldown").then(({ build }) => build({
    input: "main.js", output: { file: "out/main.js", format: "cjs" },
    plugins: [require("pipewright/rolldown")(${options})], ${rest} }));`,
});
const rollup = (options, rest) => ({
  "build.js": `require("rollup").rollup({
    input: "main.js", plugins: [require("pipewright/rollup")(${options}), ${rest}],
  }).then((bundle) => bundle.write({ file: "out/main.js", format: "cjs" }));`,
});
const vite = (options) => ({
  "build.js": `import("vite").then(({ build }) => build({
    build: { ssr: "main.js", outDir: "out", rollupOptions: { output: { format: "cjs" } } },
    plugins: [require("pipewright/vite")(${options})] }));`,
});

function projectOf(host, files, { options = "", rest = "", links } = {}) {
  const all = { "package.json": {}, ...host(options, rest), ...files };
  return new Project(all, { ...packages, ...links });
}

function buildAndRun(project) {
  const { status, output } = project.run(["build.js"]);
  assert.equal(status, 0, output);
  return project.run(["out/main.js"]).output;
}

const resultOf = (...args) => buildAndRun(projectOf(...args));
const printing = (...imports) =>
  imports.map((from, n) => `import v${n} from ${from};\nconsole.log(v${n});\n`).join("");

const WEBPACKS = {
  webpack: [webpack],
  Rspack: [rspack],
  "Rspack 1.0": [rspack, oldPackages("@rspack/core")],
};

describe("a component", () => {
  for (const [name, [host, links]] of Object.entries(WEBPACKS)) {
    it(`reaches its own loader with its script compiled, in ${name}`, () => {
      const files = {
        "main.js": printing('"./a.vue"', '"./b.svelte"'),
        "a.vue": `<script>${PIPED}</script><template>a |> b</template>`,
        "b.svelte": `<script>${PIPED}</script>a |> b`,
        "script.js": "module.exports = (text) => text.split(/<.?script>/)[1];",
      };
      const rest = `module: { rules: [{ test: /vue$|svelte$/, loader: __dirname + "/script.js" }] }`;
      assert.equal(resultOf(host, files, { rest, links }), "PIPED\nPIPED\n");
    });
  }
});

describe("a module's id", () => {
  const hosts = { ...WEBPACKS, esbuild: [esbuild], Vite: [vite] };
  for (const [name, [host, links]] of Object.entries(hosts)) {
    it(`may have a query or a fragment in ${name}, which a glob does not see`, () => {
      const ids = ["./q.js?x=/a", "./q.js?a=1", "./q.js?b=c.d", "./q.js#a", "./q.js?a=1#b/c"];
      const files = { "main.js": printing(...ids.map((id) => `"${id}"`)), "q.js": PIPED };
      const options = '{ include: "**/q.js" }';
      assert.equal(resultOf(host, files, { options, links }), "PIPED\n".repeat(ids.length));
    });
  }

  for (const [name, host] of Object.entries({ webpack, esbuild, Rollup: rollup })) {
    it(`may be in a folder with a # in ${name}`, () => {
      const files = { "main.js": printing('"./v1.0#a/q.js"'), "v1.0#a/q.js": PIPED };
      assert.equal(resultOf(host, files), "PIPED\n");
    });

    it(`is excluded by a glob from the working folder in ${name}`, () => {
      const probe = `export default ${THEN_PROBE};`;
      const main = printing('"./a.js"', '"./lib/a.js"');
      const files = { "main.js": main, "a.js": probe, "lib/a.js": probe };
      const options = '{ exclude: "./lib/*.js" }';
      assert.equal(resultOf(host, files, { options }), "compiled\nuntouched\n");
    });
  }

  it("leads to our plugin in Rolldown however `?.then` is spelled", () => {
    const spellings = [" then", "\uFEFFthen", "/**/then", "\\u0074hen", "the\\u006e"];
    const files = Object.fromEntries(
      spellings.map((then, n) => [`${n}.js`, `export default "a"?.${then}(String);`]),
    );
    files["main.js"] = printing(...spellings.map((_, n) => `"./${n}.js"`));
    assert.equal(resultOf(rolldown, files), "a\n".repeat(spellings.length));
  });
});

describe("a file that is imported as text", () => {
  const AS_TEXT = '"./q.js" with { type: "text" }';
  const assertOwnText = (host, from, settings) => {
    const files = { "main.js": printing(from, '"./code.js"'), "code.js": PIPED };
    const result = resultOf(host, { ...files, "q.js": PIPED, "q.txt.js": PIPED }, settings);
    assert.equal(result, `${PIPED}\nPIPED\n`);
  };

  for (const [name, [host, links]] of Object.entries(WEBPACKS)) {
    const ruleFor = (type) => `module: { rules: [{ test: /q\\.js$/, type: "${type}" }] }`;

    it(`stays as it is in ${name}, as asset/source`, () => {
      assertOwnText(host, '"./q.js"', { rest: ruleFor("asset/source"), links });
    });

    it(`stays as it is in ${name}, to the byte, as asset/resource`, () => {
      const bytes = Buffer.concat([Buffer.from(`\uFEFF${PIPED}`), Buffer.of(0xff)]);
      const main = 'import at from "./q.js"; console.log(require("fs").readFileSync(at, "hex"));';
      const rest = ruleFor("asset/resource");
      const result = resultOf(host, { "main.js": main, "q.js": bytes }, { rest, links });
      assert.equal(result, `${bytes.toString("hex")}\n`);
    });

    it(`is not one that \`new URL\` names in ${name}`, () => {
      const main = `const { pathname } = new URL("./q.js", import.meta.url);
        console.log(require("fs").readFileSync("out/" + pathname.split("/").pop(), "utf8"));`;
      assert.match(
        resultOf(host, { "main.js": main, "q.js": PIPED }, { links }),
        /"piped"\.toUpper/,
      );
    });
  }

  it("stays as it is in webpack, by an attribute or raw-loader", () => {
    assertOwnText(webpack, AS_TEXT);
    const links = packagesIn("test/hosts/frameworks", "raw-loader");
    assertOwnText(webpack, '"raw-loader!./q.js"', { links });
  });

  it("stays as it is in esbuild, by an attribute or a loader", () => {
    assertOwnText(esbuild, AS_TEXT);
    assertOwnText(esbuild, '"./q.txt.js"', { rest: 'loader: { ".js": "jsx", ".txt.js": "text" }' });
  });

  it("stays as it is in Rolldown, by an attribute or a module type", () => {
    assertOwnText(rolldown, AS_TEXT, { rest: "experimental: { importAttributes: true }" });
    assertOwnText(rolldown, '"./q.txt.js"', { rest: 'moduleTypes: { ".txt.js": "text" }' });
  });

  it("stays as it is in Rollup, for a plugin that reads the attribute", () => {
    const rest = `{ transform(text, id) {
      if (this.getModuleInfo(id).attributes.type) return "export default " + JSON.stringify(text);
    } }`;
    assertOwnText(rollup, AS_TEXT, { rest });
  });

  it("stays as it is in Vite, by ?raw", () => assertOwnText(vite, '"./q.js?raw"'));
});

describe("esbuild's stdin", () => {
  const withStdin = (stdin) => ({ rest: `entryPoints: undefined, stdin: ${stdin}` });

  it("is compiled in its loader's language, with the options of its folder", () => {
    const stdin = `{ contents: Buffer.from("<number>1 |> console.log(^^)"), loader: "ts", resolveDir: "lib" }`;
    const files = { "lib/package.json": { pipewright: { topicToken: "^^" } } };
    assert.equal(resultOf(esbuild, files, withStdin(stdin)), "1\n");
  });

  it("has a fault reported at its place", () => {
    const project = projectOf(
      esbuild,
      {},
      withStdin('{ contents: "\\n1 |> 2", sourcefile: "in.js" }'),
    );
    const { status, output } = project.run(["build.js"]);
    assert.equal(status, 1);
    assert.match(output, /This step is a literal[^]*in\.js:2:5/);
  });
});

describe("a bundler's cache on disk", () => {
  const CACHES = {
    webpack: [webpack, 'cache: { type: "filesystem" }'],
    Rspack: [rspack, 'cache: { type: "persistent" }'],
  };
  for (const [name, [host, rest]] of Object.entries(CACHES)) {
    it(`follows the options of package.json in ${name}`, () => {
      const files = {
        "main.js": printing('"./lib/q.js"'),
        "lib/q.js": `export default ${THEN_PROBE};`,
      };
      const project = projectOf(host, files, { rest });
      assert.equal(buildAndRun(project), "compiled\n");
      assert.ok(project.has("node_modules/.cache"));
      project.write({ "package.json": { pipewright: { thenChains: false } } });
      assert.equal(buildAndRun(project), "untouched\n");
      project.write({ "lib/package.json": {} });
      assert.equal(buildAndRun(project), "compiled\n");
      project.write(host("{ thenChains: false }", rest));
      assert.equal(buildAndRun(project), "untouched\n");
    });
  }
});

describe("our cache on disk", () => {
  for (const [name, host] of Object.entries({ webpack, esbuild, Rolldown: rolldown, Vite: vite })) {
    it(`spares a second build the parser in ${name}`, () => {
      const project = projectOf(host, {
        "main.js": printing('"./q.js"'),
        "q.js": PIPED,
        "spy.js": `process.on("exit", () => console.log("parser:",
          Object.keys(require.cache).some((file) => file.endsWith("babel-parser.js"))));`,
      });
      const env = { PIPEWRIGHT_CACHE: "on", PIPEWRIGHT_CACHE_DIR: project.path("cache") };
      const build = () => project.run(["-r", "./spy.js", "build.js"], { env }).output;
      assert.match(build(), /parser: true/);
      const first = project.read("out/main.js");
      project.write({ "out/main.js": "" });
      assert.match(build(), /parser: false/);
      assert.equal(project.read("out/main.js"), first);
    });
  }
});

describe("a bundler that is too old", () => {
  const HOSTS = {
    "vite needs Vite 5.0 or later, but found 4.5": [vite, oldPackages("vite", "vite-4")],
    "rollup needs Rollup 3.0 or later, but found 2.79": [rollup, oldPackages("rollup", "rollup-2")],
    "esbuild needs esbuild 0.17 or later, but found 0.16": [
      esbuild,
      oldPackages("esbuild", "esbuild-0.16"),
    ],
    "webpack needs webpack 5.0 or later, but found 4.47": [
      webpack,
      oldPackages("webpack", "webpack-4"),
    ],
    "loader needs webpack 5.0 or later, but found 4.47": [
      (options) =>
        webpack(
          options,
          'plugins: [], module: { rules: [{ loader: require.resolve("pipewright/loader") }] }',
        ),
      oldPackages("webpack", "webpack-4"),
    ],
  };
  for (const [message, [host, links]] of Object.entries(HOSTS)) {
    it(`is told that pipewright/${message}`, () => {
      const { status, output } = projectOf(host, { "main.js": PIPED }, { links }).run(["build.js"]);
      assert.notEqual(status, 0);
      assert.ok(output.includes(`pipewright/${message}`), output);
    });
  }
});
