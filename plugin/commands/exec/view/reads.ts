import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { candidateIn, mayHavePipes } from "../texts";
import { seamsIn, withSeams } from "./modules";
import { nearestCaller, pathIn, type View } from "./view";

type Options = BufferEncoding | { encoding?: BufferEncoding | null } | null | undefined;
type Content = string | Buffer;
type Change = (bytes: Buffer) => Content;

/** Has the three forms of `readFile` give the tool its text. */
export function patchReads(view: View): void {
  /** The stack shows the caller only during the call. A look at it is slow, so it is put off if it can be. */
  function changeFor(argument: unknown, options: Options, isSync = false): Change | undefined {
    const file = pathIn(argument);
    if (file === undefined) return undefined;
    const hasSeams = isModuleWithSeams(view, file);
    const mayBeServed = mayHavePipes(file) && (isSync || view.isToolCalling());
    if (!mayBeServed && !hasSeams) return undefined;
    const encoding = typeof options === "string" ? options : options?.encoding;
    const textOf = (bytes: Buffer): string | undefined => {
      if (hasSeams) return withSeams(view, file, bytes.toString());
      const isPlain = view.sourceOf(file) === undefined && !candidateIn(bytes, file);
      return isPlain || (isSync && !view.isToolCalling()) ? undefined : view.textOf(file, bytes);
    };
    return (bytes) => {
      const text = textOf(bytes);
      const result = text === undefined ? bytes : Buffer.from(text);
      return encoding ? result.toString(encoding) : result;
    };
  }
  const asBytes = (options: Options): object => ({
    ...(typeof options === "object" && options),
    encoding: null,
  });

  const { readFileSync, readFile } = fs;
  const promised = fs.promises.readFile;
  Object.assign(fs, {
    readFileSync(file: string, options?: Options): Content {
      const change = changeFor(file, options, true);
      return change ? change(readFileSync(file, asBytes(options))) : readFileSync(file, options);
    },
    readFile(file: string, ...rest: unknown[]): void {
      const options = (rest.length > 1 ? rest[0] : undefined) as Options;
      const change = changeFor(file, options);
      if (!change) return Reflect.apply(readFile, fs, [file, ...rest]) as void;
      const done = rest.at(-1) as (error: unknown, content?: Content) => void;
      promised(file, asBytes(options))
        .then(change)
        .then(
          (content) => process.nextTick(done, null, content),
          (error: unknown) => process.nextTick(done, error),
        );
    },
  });
  Object.assign(fs.promises, {
    async readFile(file: string, options?: Options): Promise<Content> {
      const change = changeFor(file, options);
      return change ? change(await promised(file, asBytes(options))) : promised(file, options);
    },
  });
  syncBuiltinESMExports();
}

/** Not every module reaches our `_compile`: an ES module does not, nor one under v8-compile-cache. */
function isModuleWithSeams(view: View, file: string): boolean {
  return seamsIn(view, file).length > 0 && nearestCaller().startsWith("node:internal/modules/");
}
