const babel = require("@babel/core");
const esbuild = require("esbuild");
const { transform } = require("pipewright");

const RUNTIMES = [
  "solid-js",
  "solid-js/web",
  "vue",
  "svelte",
  "svelte/internal/client",
  "svelte/internal/flags/legacy",
  "svelte/internal/disclose-version",
];

/** The ways in which our output reaches a Babel plugin: as text, as a tree, and in a dev server. */
const ROUTES = {
  "after the transform": (source, config) =>
    withBabel(transform(source, { filename: "a.jsx" }).code, config),
  "inside Babel": (source, { plugins = [], ...config }) =>
    withBabel(source, { ...config, plugins: [require.resolve("pipewright/babel"), ...plugins] }),
  "with debug": (source, config) =>
    withBabel(transform(source, { filename: "a.jsx", debug: true }).code, config),
};

function withBabel(source, config) {
  return babel.transformSync(source, {
    filename: "a.jsx",
    cwd: __dirname,
    configFile: false,
    browserslistConfigFile: false,
    parserOpts: { plugins: ["jsx"] },
    ...config,
  }).code;
}

const asCommonJs = (code) => esbuild.transformSync(code, { format: "cjs", loader: "jsx" }).code;

/** Runs a module, and gives its exports. */
function load(code, globals = {}) {
  const module = { exports: {} };
  const scope = { module, require, React: require("react"), ...globals };
  new Function(...Object.keys(scope), asCommonJs(code.replace(/^#!.*/, "")))(
    ...Object.values(scope),
  );
  return module.exports;
}

/** A page with the browser builds of the frameworks. */
async function openPage() {
  const { Window } = await import("happy-dom");
  const window = new Window({ console });
  const entries = RUNTIMES.map((name) => `"${name}": require("${name}")`);
  const { outputFiles } = esbuild.buildSync({
    stdin: { contents: `window.runtimes = { ${entries} };`, resolveDir: __dirname },
    bundle: true,
    write: false,
    logLevel: "error",
    define: { "process.env.NODE_ENV": '"production"' },
  });
  window.eval(outputFiles[0].text);
  const { document, runtimes } = window;
  return {
    runtimes,
    newElement: () => document.body.appendChild(document.createElement("div")),
    load: (code, globals) =>
      load(code, { document, require: (name) => runtimes[name], ...globals }),
    close: () => window.happyDOM.close(),
  };
}

module.exports = { ROUTES, load, openPage };
