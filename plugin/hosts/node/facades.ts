// What `import` finds under the name of a file that has run as CommonJS: a module that passes on
// the exports of that run.
import { types } from "node:util";
import { evaluateModule, type LoadingModule } from "./internals";
import type { Export } from "./job";
import { HELPERS, NO_COVERAGE } from "./syntax";

type Exports = Record<string, unknown>;

/** What an `import` in converted code gave, and how an ES module would name it. */
export interface Source {
  exports: unknown;
  url(): string;
}

const sources = new WeakMap<object, Map<string, Source>>();
/** The exports that have a facade. */
const fronted = new WeakSet<object>();
/** The exports that their modules assign to. */
const variables: (() => unknown)[] = [];
/** Each copies an export that may yet change to its facade. */
const updates: (() => void)[] = [];
/** Those of the facade that is being made. */
let setters: ((value: unknown) => void)[] = [];

/** Call this before the module runs. */
export function prepareFacade(module: LoadingModule, liveExports: string[]): void {
  sources.set(module, new Map());
  for (const name of liveExports) variables.push(() => valueOf(module.exports, name));
}

export function noteSource(module: object, specifier: string, source: Source): void {
  sources.get(module)?.set(specifier, source);
}

export function addFacade(module: LoadingModule, filename: string, declared: Export[]): void {
  const exports = Object(module.exports) as Exports;
  const links = linksOf(module, declared);
  const copied = Object.keys(exports).filter((name) => !links.get(name));
  const statements = [
    ...Object.keys(exports).map((name) => links.get(name) ?? ""),
    ...copied.map((name, at) => `let _${at}; export { _${at} as ${JSON.stringify(name)} };`),
    `${HELPERS}.connect([${copied.map((_, at) => `(value) => (_${at} = value)`).join()}]);`,
  ];
  setters = [];
  evaluateModule(filename, statements.join("") + NO_COVERAGE);
  fronted.add(exports);

  // In a cycle of imports, a variable is passed on before its own module has a facade to link to.
  // It is then known by its value, or by having none yet.
  const changeable = new Set([undefined, ...variables.map((read) => read())]);
  for (const [at, set] of setters.entries()) {
    const read = (): unknown => valueOf(exports, copied[at] as string);
    set(read());
    if (changeable.has(read())) updates.push(() => set(read()));
  }
  refreshFacades();
}

/** An `export … from` for each name that comes from an ES module, whose changes we cannot see. */
function linksOf(module: LoadingModule, declared: Export[]): Map<string, string | undefined> {
  const links = new Map<string, string | undefined>();
  for (const { name, from = "", imported } of declared) {
    const source = sources.get(module)?.get(from);
    const exports = Object(source?.exports) as Exports;
    const isModule = types.isModuleNamespaceObject(exports) || fronted.has(exports);
    const link = (as: string, original: string | undefined): void => {
      if (links.has(as)) return;
      const isLinked = isModule && original !== undefined && Object.hasOwn(exports, original);
      const [a, b, url] = [original, as, isLinked && source?.url()].map((text) =>
        JSON.stringify(text),
      );
      links.set(as, isLinked ? `export { ${a} as ${b} } from ${url};` : undefined);
    };
    if (name !== undefined) link(name, imported);
    else for (const key of Object.keys(exports)) link(key, key);
  }
  return links;
}

function refreshFacades(): void {
  for (const update of updates) update();
}

export const facadeHelpers = {
  connect(given: typeof setters): void {
    setters = given;
  },

  /** Stands around each assignment to an export. */
  assigned(value: unknown): unknown {
    refreshFacades();
    return value;
  },
};

/** Undefined for an export that is not initialized yet. */
export function valueOf(exports: unknown, name: string): unknown {
  try {
    return (exports as Exports)[name];
  } catch {
    return undefined;
  }
}
