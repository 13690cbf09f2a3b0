import type { Linter } from "eslint";
import type { OurText } from "../../codemods/guard";
import type { Projection } from "../../compiler/targets/check/projection";
import { projectComponent, projectFile } from "../../project/projections";
import { settingsFor } from "../../project/settings";
import { frameworkProcessorFor } from "./frameworks";
import { faultsOf, messagesInSource } from "./messages";

const OUR_DIRECTIVES = /^eslint-/;
const BYTE_ORDER_MARK = /^\uFEFF/;

const projections = new Map<string, Projection>();

function projectionOf(filename: string, source: string): Projection | null {
  return (
    projectFile(filename, source, {}, OUR_DIRECTIVES) ??
    projectComponent(filename, source, {}, OUR_DIRECTIVES)
  );
}

/** ESLint reads the text made for the type checker, so its type-aware rules see exact types. */
export const processor = {
  supportsAutofix: true,

  preprocess(text: string, filename: string): (string | Linter.ProcessorFile)[] {
    projectWhatTypeScriptReads();
    // ESLint counts offsets from after the mark.
    const source = text.replace(BYTE_ORDER_MARK, "");
    const projection = projectionOf(filename, source);
    if (projection) projections.set(filename, projection);
    else projections.delete(filename);
    if (projection?.findings.faults.length) return [];

    const read = text.slice(0, text.length - source.length) + (projection?.text ?? source);
    return frameworkProcessorFor(filename)?.preprocess?.(read, filename) ?? [read];
  },

  postprocess(lists: Linter.LintMessage[][], filename: string): Linter.LintMessage[] {
    const projection = projections.get(filename);
    projections.delete(filename);
    if (projection?.findings.faults.length) return faultsOf(projection);

    const messages =
      frameworkProcessorFor(filename)?.postprocess?.(lists, filename) ?? lists.flat();
    if (!projection) return messages;
    const remake: OurText["remake"] = (source) => projectionOf(filename, source);
    return messagesInSource(messages, {
      projection,
      filename,
      settings: settingsFor(filename),
      remake,
    });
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
