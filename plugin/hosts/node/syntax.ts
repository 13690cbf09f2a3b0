import { compileFunction } from "node:vm";

export const USE_STRICT = '"use strict";';

const WRAPPER_PARAMETERS = ["exports", "require", "module", "__filename", "__dirname"];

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
