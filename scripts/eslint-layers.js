// An ESLint rule that holds the direction of the imports in plugin/.
const { statSync } = require("node:fs");
const path = require("node:path");

const SOURCE = path.join(__dirname, "../plugin");
/** Each may import from those before it. */
const LAYERS = ["compiler", "codemods", "editing", "project", "typescript", "setup", "index"];
/** Each folder in these stands alone. The files beside the folders are for all of them. */
const LEAVES = ["hosts", "commands"];
const PURE = ["compiler", "codemods", "editing"];

function placeOf(file) {
  const [first, folder] = path.relative(SOURCE, file).split(path.sep);
  const layer = first.replace(/\.[jt]s$/, "");
  const isInFolder = LEAVES.includes(layer) && isFolder(path.join(SOURCE, layer, folder ?? ""));
  return { layer, leaf: isInFolder ? folder : undefined };
}

function isFolder(name) {
  return statSync(name, { throwIfNoEntry: false })?.isDirectory();
}

function mayImport(from, to) {
  if (!LEAVES.includes(to.layer)) {
    return LEAVES.includes(from.layer) || LAYERS.indexOf(to.layer) <= LAYERS.indexOf(from.layer);
  }
  return from.layer === to.layer && (to.leaf === undefined || to.leaf === from.leaf);
}

module.exports = {
  create(context) {
    const from = placeOf(context.filename);
    // It picks the command.
    if (context.filename === path.join(SOURCE, "commands/main.ts")) return {};
    const check = (node) => {
      if (typeof node?.value !== "string") return;
      const isAllowed = node.value.startsWith(".")
        ? mayImport(from, placeOf(path.resolve(context.filename, "..", node.value)))
        : !(PURE.includes(from.layer) && /^node:(?:fs|child_process|os)/.test(node.value));
      if (isAllowed) return;
      const name = [from.layer, from.leaf].filter(Boolean).join("/");
      context.report({ node, message: `${name} must not import this. See CONTRIBUTING.md.` });
    };
    return {
      "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration": (node) =>
        check(node.source),
      "CallExpression[callee.name='require']": (node) => check(node.arguments[0]),
    };
  },
};
