import type { Node } from "../../compiler/parse/nodes";
import { insertion, pastLineComment, type Layout, type Splice } from "./layout";
import type { Tree } from "./tree";

/** These comments are about the file, and must stay at its top. */
const ABOUT_THE_FILE = /@ts-(?:no)?check|@flow|@license|^\/\/\/|^\/\*(?:!|\s*eslint)/;

/** Binds the default export of a module to `name`, with `import` or `require` as the file does. */
export function importing(tree: Tree, layout: Layout, name: string, specifier: string): Splice {
  const { text, statements } = tree;
  const isModule =
    statements.some(({ type }) => /^(?:Import|Export)/.test(type)) ||
    !/\brequire\(|\bmodule\.exports\b/.test(text);
  const isImport = (node: Node): boolean =>
    isModule
      ? node.type === "ImportDeclaration"
      : /^(?:const|let|var)[^=]+=\s*require\(/.test(tree.textOf(node));
  const firstOther = statements.findIndex((node) => !isImport(node));
  const lastImport = statements[firstOther - 1];

  const from = layout.write(specifier);
  const semicolon = statements.some(({ end }) => text[end - 1] === ";") ? ";" : "";
  const line = isModule
    ? `import ${name} from ${from}${semicolon}`
    : `const ${name} = require(${from})${semicolon}`;
  if (lastImport) return insertion(pastLineComment(text, lastImport.end), layout.lineEnd + line);

  let start = statements[0]?.start ?? 0;
  for (const comment of tree.comments.filter(({ end }) => end <= start).toReversed()) {
    const isAttached = /^[ \t]*\r?\n?[ \t]*$/.test(text.slice(comment.end, start));
    if (!isAttached || ABOUT_THE_FILE.test(tree.textOf(comment))) break;
    start = comment.start;
  }
  return insertion(start, line + layout.lineEnd + layout.lineEnd);
}
