import { HELPERS } from "./helpers";
import type { Job } from "./job";
import { moduleRunnerTransformSync } from "./oxc-binding";
import { withFirstLine, type Stage } from "./stage";
import { USE_STRICT } from "./syntax";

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

/** Turns `import` and `export` into CommonJS. Gives undefined for code that it cannot convert. */
export function toCommonJs({ code, maps }: Stage, { emit }: Job): Stage | undefined {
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
  const exported = [
    ...[...result.code.matchAll(EXPORT)].map(([, name]) => `${name}: _`),
    ...[...result.code.matchAll(EXPORT_ALL)].map(([, specifier]) => `...require(${specifier})`),
  ];
  const isStrict = emit.alwaysStrict || /^(?:#!.*\n)?"use strict"/.test(body);
  const names = `[${OURS}exports__, ${OURS}import__, ${OURS}exportAll__, ${OURS}import_meta__]`;
  const opening = `const ${names} = ${HELPERS}.link(module, require, ${exported.length > 0});`;
  // Node reads the names of the exports from this, for a module that imports the file.
  const closing = `0 && (module.exports = { ${exported.join(", ")} });`;
  // In a block, the code may declare a `module` or a `require` of its own.
  return withFirstLine(`${isStrict ? USE_STRICT : ""}${opening} {`, {
    code: `${body}}\n${closing}\n`,
    maps: [result.map, ...maps],
  });
}
