// What the code from Oxc calls as it runs. A global reaches modules and CommonJS alike.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { facadeHelpers, noteSource, valueOf, type Source } from "./facades";
import { evaluateModule } from "./internals";
import { needsHooks } from "./native-imports";
import { pathInUrl } from "./resolution";
import { HELPERS } from "./syntax";
import { canRequireModules } from "./versions";

type Exports = Record<string, unknown>;

const OXC_HELPERS = "@oxc-project/runtime/helpers";

const ownHelpers = {
  ...facadeHelpers,

  decorateMetadata(key: string, types: unknown): unknown {
    const { metadata } = Reflect as { metadata?: (key: string, value: unknown) => unknown };
    const isList = key === "design:paramtypes";
    return metadata?.(
      key,
      isList ? (types as unknown[]).map(constructorFor) : constructorFor(types),
    );
  },

  /** What a module that was turned into CommonJS needs: see `toCommonJs`. */
  link(
    module: NodeJS.Module,
    load: NodeJS.Require,
    hasExports: boolean,
    isModule: boolean,
  ): unknown[] {
    const exports = module.exports as Exports;
    const { filename } = module;
    if (hasExports) Object.defineProperty(exports, "__esModule", { value: true });
    return [
      exports,
      (specifier: string, { importedNames = ["default"] } = {}): unknown => {
        const isNative = isModule && isForNode(specifier, filename);
        const source = (isNative ? imported : required)(specifier, filename, load);
        noteSource(module, specifier, source);
        const needsDefault = !isNative && importedNames.includes("default");
        return needsDefault ? asNamespace(source.exports) : source.exports;
      },
      (source: Exports) => forward(exports, source),
      { filename, dirname: path.dirname(filename), url: pathToFileURL(filename).href },
    ];
  },

  /** An export that may be only a type, or a class that a cycle of imports has not reached. */
  peek: valueOf,

  exportLoosely(exports: Exports, name: string, descriptor: { get: () => unknown }): void {
    Object.defineProperty(exports, name, {
      ...descriptor,
      get: () => ifInitialized(descriptor.get),
    });
  },
};

export function installHelpers(): void {
  const value = new Proxy<Exports>(ownHelpers, {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most programs need none
    get: (known, name: string) => (known[name] ??= require(`${OXC_HELPERS}/${name}`) as unknown),
  });
  Object.defineProperty(globalThis, HELPERS, { value, configurable: true });
}

function isForNode(specifier: string, importer: string): boolean {
  // Oxc drops the attribute that Node wants for JSON.
  return canRequireModules && !specifier.endsWith(".json") && !needsHooks(specifier, importer);
}

/** Unlike `require`, this takes the build of a package that is meant for `import`. */
function imported(specifier: string, importer: string): Source {
  const code = `export * as "module.exports" from ${JSON.stringify(specifier)};`;
  const exports = evaluateModule(`${importer}?${encodeURIComponent(specifier)}`, code);
  return { exports, url: () => specifier };
}

function required(specifier: string, importer: string, load: NodeJS.Require): Source {
  const request = requestFor(specifier, importer, load);
  return { exports: load(request), url: () => pathToFileURL(load.resolve(request)).href };
}

/** What an `import` names is a URL, and what `require` takes is a path. */
function requestFor(specifier: string, importer: string, load: NodeJS.Require): string {
  if (!/^file:|[%?#]/.test(specifier)) return specifier;
  try {
    return load.resolve(specifier);
  } catch {
    return pathInUrl(specifier, importer) ?? specifier;
  }
}

/** Oxc cannot know that an imported name is an enum, for which TypeScript records its values' type. */
function constructorFor(type: unknown): unknown {
  if (typeof type !== "object" || type === null) return type;
  // An enum of numbers also maps each number back to its name.
  const members = Object.entries(type).filter(([name]) => String(Number(name)) !== name);
  const kinds = [...new Set(members.map(([, value]) => typeof value))].join();
  return kinds === "string" ? String : kinds === "number" ? Number : Object;
}

function asNamespace(exports: unknown): unknown {
  const source = Object(exports) as Exports;
  if (source.__esModule) return exports;
  const namespace = Object.create(Object.getPrototypeOf(source) as object | null) as Exports;
  Object.defineProperty(namespace, "default", { value: exports, enumerable: true });
  if (source === exports) forward(namespace, source);
  return namespace;
}

/** Gives `target` a live view of each named export that it lacks. */
function forward(target: Exports, source: Exports): void {
  for (const name of Object.getOwnPropertyNames(source)) {
    if (name === "default" || Object.hasOwn(target, name)) continue;
    const enumerable = Object.prototype.propertyIsEnumerable.call(source, name);
    Object.defineProperty(target, name, {
      get: () => source[name],
      enumerable,
      configurable: true,
    });
  }
}

function ifInitialized(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return undefined;
  }
}
