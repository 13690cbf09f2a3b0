/* eslint-disable @typescript-eslint/no-require-imports -- most processes never load TypeScript */
// TypeScript 5 and 6 have no hook for the programs that they make, and their exports cannot be
// replaced. So one statement goes into their text as Node loads it. Nothing on disk changes.
import Module from "node:module";
import type { Internals } from "../internals";

const COMPILER_FILE = /[\\/]lib[\\/](?:typescript|_?tsc)\.js$/;
/** From 5.0 on, the whole compiler is in one scope. A tool may bring an older one of its own. */
const IN_ONE_SCOPE = /\bversionMajorMinor = "[56]\./;
/** A function in that scope, whose name ts-patch does not use too. */
const ANCHOR = /^ *function getUpToDateStatusWorker\(/m;
const HOOK = "pipewright.typescript";

/** The variables that we reach. `tsc.js` exports nothing, and lacks all that it does not use. */
const VARIABLES = [
  "DiagnosticCategory",
  "bindSourceFile",
  "createCompilerHost",
  "createProgram",
  "createSourceFile",
  "createSourceMapGenerator",
  "flattenDiagnosticMessageText",
  "getModeForUsageLocation",
  "getPositionOfLineAndCharacter",
  "getTsBuildInfoEmitOutputFilePath",
  "getUpToDateStatusWorker",
  "handleNoEmitOptions",
  "resolveModuleName",
  "transform",
  "version",
] satisfies (keyof Internals)[];

/** Which text the programs of a tool hold: the user's, or the compiler's output. */
export type ProgramText = "original" | "compiled";

interface Loader {
  _compile: (this: Loader, code: string, filename: string, ...rest: unknown[]) => unknown;
}

/** Makes each TypeScript that this thread loads from now on read pipes. */
export function patchTypeScript(text: ProgramText): void {
  if (isPatchingTypeScript()) return;
  const adapt = (typescript: Internals): void => {
    (require("./adapt") as typeof import("./adapt")).adapt(typescript, text);
  };
  Object.defineProperty(globalThis, Symbol.for(HOOK), { value: adapt });
  const loader = Module.prototype as unknown as Loader;
  const { _compile: compile } = loader;
  loader._compile = function (code, filename, ...rest) {
    return compile.call(
      this,
      COMPILER_FILE.test(filename) ? patched(code) : code,
      filename,
      ...rest,
    );
  };
}

export function isPatchingTypeScript(): boolean {
  return Symbol.for(HOOK) in globalThis;
}

function patched(code: string): string {
  if (!IN_ONE_SCOPE.test(code)) return code;
  const accessors = VARIABLES.map(
    (name) => `get ${name}() { return ${name}; }, set ${name}(value) { ${name} = value; }`,
  );
  return code.replace(ANCHOR, `globalThis[Symbol.for("${HOOK}")]({ ${accessors.join(", ")} }); $&`);
}
