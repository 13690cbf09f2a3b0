// What the code from Oxc calls as it runs. A global reaches modules and CommonJS alike.
import path from "node:path";
import { pathToFileURL } from "node:url";

type Exports = Record<string, unknown>;

/** As long as Oxc's name for it, `babelHelpers`. */
export const HELPERS = "__pipewright";

const OXC_HELPERS = "@oxc-project/runtime/helpers";

const ownHelpers = {
  decorateMetadata(key: string, types: unknown): unknown {
    const { metadata } = Reflect as { metadata?: (key: string, value: unknown) => unknown };
    const isList = key === "design:paramtypes";
    return metadata?.(
      key,
      isList ? (types as unknown[]).map(constructorFor) : constructorFor(types),
    );
  },

  /** What a module that was turned into CommonJS needs: see `toCommonJs`. */
  link(module: NodeJS.Module, load: NodeJS.Require, hasExports: boolean): unknown[] {
    const exports = module.exports as Exports;
    const { filename } = module;
    if (hasExports) Object.defineProperty(exports, "__esModule", { value: true });
    return [
      exports,
      (specifier: string, { importedNames = ["default"] } = {}): unknown =>
        importedNames.includes("default") ? asNamespace(load(specifier)) : load(specifier),
      (source: Exports) => forward(exports, source),
      { filename, dirname: path.dirname(filename), url: pathToFileURL(filename).href },
    ];
  },

  /** An export that may be only a type, or a class that a cycle of imports has not reached. */
  peek: (namespace: Exports, name: string): unknown => ifInitialized(() => namespace[name]),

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
