import type { Linter } from "eslint";
import type { Projection } from "../../compiler/targets/check/projection";
import { projectFile } from "../../project/projections";
import { messagesInSource } from "./messages";

const OUR_DIRECTIVES = /^eslint-/;
const BYTE_ORDER_MARK = /^\uFEFF/;

const projections = new Map<string, Projection>();

/** ESLint reads the text made for the type checker, so its type-aware rules see exact types. */
export const processor = {
  supportsAutofix: true,

  preprocess(text: string, filename: string): string[] {
    projectWhatTypeScriptReads();
    // ESLint counts offsets from after the mark.
    const source = text.replace(BYTE_ORDER_MARK, "");
    const projection = projectFile(filename, source, {}, OUR_DIRECTIVES);
    if (!projection) {
      projections.delete(filename);
      return [text];
    }
    projections.set(filename, projection);
    return projection.findings.faults.length > 0
      ? []
      : [text.slice(0, text.length - source.length) + projection.text];
  },

  postprocess(lists: Linter.LintMessage[][], filename: string): Linter.LintMessage[] {
    const projection = projections.get(filename);
    projections.delete(filename);
    return projection ? messagesInSource(lists.flat(), projection) : lists.flat();
  },
};

interface System {
  readFile(fileName: string, encoding?: string): string | undefined;
}

const patched = new WeakSet<System>();
let modulesSeen = 0;

/** typescript-eslint reads every other file of the project from disk, and has no hook for that. */
function projectWhatTypeScriptReads(): void {
  const loaded = Object.keys(require.cache);
  if (loaded.length === modulesSeen) return;
  modulesSeen = loaded.length;
  for (const name of loaded.filter((id) => /[\\/]lib[\\/]typescript\.js$/.test(id))) {
    const { sys } = Object(require.cache[name]?.exports) as { sys?: System };
    if (!sys || patched.has(sys)) continue;
    patched.add(sys);
    const readFile = sys.readFile.bind(sys);
    sys.readFile = (fileName, encoding): string | undefined => {
      const source = readFile(fileName, encoding);
      return source && (projectFile(fileName, source, {}, OUR_DIRECTIVES)?.text ?? source);
    };
  }
}
