import { HELPERS } from "./syntax";

/** As Oxc prints it: the default import, the named imports, and the rest of the line. */
const IMPORT = /^import (?:([^\s{*,]+),? )?(?:\{ (.*) \} )?(from ".*;)$/gm;

/**
 * Decorator metadata keeps the import of each type that it names, and a module fails to link if
 * that is an interface. This reads those imports from a namespace. `bare` is the same code without
 * metadata, which has only the imports of values. No line moves.
 */
export function withLooseImports(code: string, bare: string): string {
  const values = new Set(
    [...bare.matchAll(IMPORT)].flatMap(([, first, named]) => bindingsOf(first, named).map(localOf)),
  );
  let count = 0;
  return code.replace(IMPORT, (line, first?: string, named?: string, from?: string) => {
    const bindings = bindingsOf(first, named);
    const types = bindings.filter((binding) => !values.has(localOf(binding)));
    if (types.length === 0) return line;
    const kept = bindings.filter((binding) => !types.includes(binding));
    const namespace = `${HELPERS}_types${count++}`;
    const reads = types.map((binding) => {
      const [imported = ""] = binding.split(" as ");
      const name = imported.startsWith('"') ? imported : `"${imported}"`;
      return `${localOf(binding)} = ${HELPERS}.peek(${namespace}, ${name})`;
    });
    return `import { ${kept.join(", ")} } ${from} import * as ${namespace} ${from} const ${reads.join(", ")};`;
  });
}

/** Each is `name` or `name as local`. */
function bindingsOf(first: string | undefined, named: string | undefined): string[] {
  return [...(first ? [`default as ${first}`] : []), ...(named?.split(", ") ?? [])];
}

function localOf(binding: string): string {
  return binding.slice(binding.lastIndexOf(" ") + 1);
}
