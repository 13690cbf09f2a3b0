// Tools have no hook for their reports, so one function of each is wrapped as its code is loaded.
import Module from "node:module";
import { fileURLToPath } from "node:url";
import type { Seam } from "../../../project/tools";
import { mayHavePipes } from "../texts";
import { readOnDisk, type View } from "./view";

type AnyFunction = (...args: unknown[]) => unknown;
type Wrapper = (own: AnyFunction, view: View) => AnyFunction;

interface Loaded {
  format?: string;
  source?: string | Uint8Array | null;
}

interface Loader {
  prototype: { _compile: (code: string, filename: string, ...rest: unknown[]) => unknown };
  registerHooks?(hooks: {
    load(url: string, context: unknown, next: (url: string, context: unknown) => Loaded): Loaded;
  }): void;
}

const WRAP = "pipewright.wrap";

export function patchModules(view: View): void {
  const wrap = (wrapper: string, name: string, own: AnyFunction): AnyFunction => {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- most processes reach no seam
    const wrappers = require(`./wrappers/${wrapper}`) as Record<string, Wrapper>;
    return (wrappers[name] as Wrapper)(own, view);
  };
  Object.defineProperty(globalThis, Symbol.for(WRAP), { value: wrap, configurable: true });

  const loader = Module as unknown as Loader;
  const { _compile } = loader.prototype;
  loader.prototype._compile = function (code, filename, ...rest) {
    return _compile.call(this, withSeams(view, filename, code), filename, ...rest);
  };
  // A Node that has these hooks may read an ES module without going through `fs`.
  loader.registerHooks?.({
    load(url, context, next) {
      const loaded = next(url, context);
      if (!url.startsWith("file:") || !loaded.source) return loaded;
      const file = fileURLToPath(url);
      const isRun = view.isForLoaders && mayHavePipes(file);
      if (!isRun && seamsIn(view, file).length === 0) return loaded;
      const bytes = Buffer.from(loaded.source);
      if (isRun && !bytes.equals(readOnDisk(file))) return loaded;
      const source = isRun ? view.textOf(file, bytes) : withSeams(view, file, bytes.toString());
      return source === undefined ? loaded : { ...loaded, source };
    },
  });
}

export function seamsIn(view: View, file: string): Seam[] {
  const name = file.replaceAll("\\", "/");
  return view.tool.seams?.filter((seam) => seam.file.test(name)) ?? [];
}

/** Renames each function, and puts one in its place that calls our wrapper. No line moves. */
export function withSeams(view: View, file: string, code: string): string {
  return seamsIn(view, file).reduce((text, { name, wrapper }) => {
    const own = `${name}$unwrapped`;
    if (text.includes(own)) return text;
    const declaration = new RegExp(`\\b(?:function ${name}(?=\\()|const ${name}(?= = ))`).exec(
      text,
    );
    if (!declaration) {
      process.stderr.write(
        `pipewright: This version of ${view.tool.command} is not known, so its reports on piped files may name other places.\n`,
      );
      return text;
    }
    const { 0: head, index } = declaration;
    const call = `globalThis[Symbol.for("${WRAP}")]("${wrapper}", "${name}", ${own}).apply(this, args)`;
    const standIn = `function ${name}(...args) { return ${call}; } ${head.replace(name, () => own)}`;
    return text.slice(0, index) + standIn + text.slice(index + head.length);
  }, code);
}
