import { runInThisContext } from "node:vm";
import type { Export, Job, Runnable } from "./job";
import { moduleRunnerTransformSync } from "./oxc-binding";
import { withFirstLine, type Stage } from "./stage";
import { HELPERS, USE_STRICT, WRAPPER_PARAMETERS } from "./syntax";

// Oxc has no CommonJS output, but its output for Vite's module runner does the hard part: imports
// are hoisted, and each use of one reads a property. What is left is to supply the runner's names.
const RUNNER = "__vite_ssr_";
/** As long as `RUNNER`. No replacement here moves a column, so Oxc's map still holds. */
const OURS = "pipewright_";
const AWAITED_IMPORT = /await (?=__vite_ssr_import__\()/g;
const DYNAMIC_IMPORT = "__vite_ssr_dynamic_import__";
const DEFINE = "Object.defineProperty";
const EXPORT = /^Object\.defineProperty\(__vite_ssr_exports__, (".*"), \{$/gm;
const EXPORT_ALL = /^.*__vite_ssr_import__\((".*")\);\n__vite_ssr_exportAll__\(/gm;
const IMPORT = /^const (\w+) = await __vite_ssr_import__\((".*?")[,)]/gm;
/** An export, with what its getter reads: a name, and maybe a property. */
const GETTER = new RegExp(`${EXPORT.source}[^]*?return (.*?)(?:\\.(.*)|\\[(".*")\\])?;$`, "gm");

/** Turns `import` and `export` into CommonJS. Gives undefined for code that it cannot convert. */
export function toCommonJs(
  { code, maps }: Stage,
  { emit, standsFor }: Job,
): (Stage & Pick<Runnable, "exports">) | undefined {
  if (code.includes(RUNNER)) return undefined;
  const result = moduleRunnerTransformSync("module.mjs", code, { sourcemap: true });
  if (result.errors.length > 0 || !result.map) return undefined;

  // Metadata names a class before a cycle of imports has reached it, and TypeScript gives undefined.
  const define = emit.emitDecoratorMetadata ? `${HELPERS}.exportLoosely` : DEFINE;
  const body = result.code
    .replace(EXPORT, (line) => line.replace(DEFINE, define))
    .replace(AWAITED_IMPORT, "      ")
    .replaceAll(DYNAMIC_IMPORT, "import".padStart(DYNAMIC_IMPORT.length))
    .replaceAll(RUNNER, OURS);
  const exports = exportsOf(result.code);
  const exported = exports.map(({ name, from }) =>
    name === undefined ? `...require(${JSON.stringify(from)})` : `${JSON.stringify(name)}: _`,
  );
  const isModule = standsFor === "module";
  const names = `[${OURS}exports__, ${OURS}import__, ${OURS}exportAll__, ${OURS}import_meta__]`;
  const opening = `const ${names} = ${HELPERS}.link(module, require, ${exported.length > 0}, ${isModule});`;
  // Node reads the names of the exports from this, for a module that imports the file.
  const closing = `0 && (module.exports = { ${exported.join(", ")} });`;
  // In a scope of its own, the code may declare a `module` or a `require`. A true module sees none.
  const [open, close] = isModule
    ? [`(function (${WRAPPER_PARAMETERS.join()}) {`, "})();"]
    : ["{", "}"];
  const stage = withFirstLine(`${USE_STRICT}${opening} ${open}`, {
    code: `${body}${close}\n${closing}\n`,
    maps: [result.map, ...maps],
  });
  return standsFor ? { ...stage, exports } : stage;
}

function exportsOf(code: string): Export[] {
  // Oxc writes escapes that JSON lacks.
  const read = (literal: string | undefined): string | undefined =>
    literal && (runInThisContext(literal) as string);
  const specifiers = new Map([...code.matchAll(IMPORT)].map(([, local, from]) => [local, from]));
  return [
    ...[...code.matchAll(GETTER)].map(([, name, local, property, key]) => ({
      name: read(name),
      from: read(specifiers.get(local)),
      imported: property ?? read(key),
    })),
    ...[...code.matchAll(EXPORT_ALL)].map(([, from]) => ({ from: read(from) })),
  ];
}
