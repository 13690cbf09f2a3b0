import { compileFunction } from "node:vm";

export const USE_STRICT = '"use strict";';

/** The global that holds the helpers. As long as Oxc's name for it, `babelHelpers`. */
export const HELPERS = "__pipewright";
/** Opens a text that only passes its file to `require`. */
export const HAND_OVER = "return module.load(__filename);";
/** Ends a text that is not the file's own, which coverage would take for the file. */
export const NO_COVERAGE = "\n//# sourceURL=pipewright:exports";

export const WRAPPER_PARAMETERS = ["exports", "require", "module", "__filename", "__dirname"];

/** As Node decides it: a file is CommonJS if it compiles as such. */
export function isCommonJs(code: string): boolean {
  try {
    compileFunction(withoutHashbang(code), WRAPPER_PARAMETERS);
    return true;
  } catch {
    return false;
  }
}

export function withoutHashbang(code: string): string {
  return code.replace(/^#!/, "//");
}
