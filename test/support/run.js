const path = require("node:path");
const { parse } = require("@babel/parser");
const { transformSync } = require("esbuild");

/** Runs CommonJS text. Gives its default export, called if it is a function, as JSON has it. */
async function runCommonJs(code) {
  const module = { exports: {} };
  new Function("module", "exports", "require", code.replace(/^#!.*/, ""))(
    module,
    module.exports,
    require,
  );
  const exported = module.exports?.__esModule ? module.exports.default : module.exports;
  return JSON.parse(JSON.stringify(await (typeof exported === "function" ? exported() : exported)));
}

/** Runs the compiler's output, after a tool other than Babel has removed types and JSX. */
function runOutput(code, filename) {
  if (filename.endsWith(".cjs")) return runCommonJs(code);
  const extension = path.extname(filename).slice(1);
  const loader = extension === "js" ? "jsx" : extension;
  const options = {
    loader,
    format: "cjs",
    jsxFactory: "h",
    target: "node20",
    banner: '"use strict";',
  };
  return runCommonJs(transformSync(code, options).code);
}

/** Babel's stock parser, which knows no pipes. */
function parsePlain(code, { filename, isFlow }) {
  const plugins = ["decorators-legacy", "decoratorAutoAccessors"];
  if (/\.[cm]?tsx?$/.test(filename)) plugins.push("typescript");
  if (!/\.[cm]?ts$/.test(filename)) plugins.push("jsx");
  if (isFlow) plugins.push("flow");
  return parse(code, {
    sourceType: "unambiguous",
    plugins,
    tokens: true,
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: true,
  });
}

function commentsIn(source) {
  const textOrComment = /"(?:\\.|[^"\n])*"|`[^`]*`|\/\\\|.*?\/|(\/\/.*|\/\*[^]*?\*\/)/g;
  return [...source.matchAll(textOrComment)].flatMap((match) => match[1] ?? []).sort();
}

module.exports = { commentsIn, runCommonJs, runOutput, parsePlain };
