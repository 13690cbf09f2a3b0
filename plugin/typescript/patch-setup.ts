import { createRequire } from "node:module";
import { withReferences } from "../project/tsconfig";
import { readText } from "../project/encoding";
import { isPatchingTypeScript } from "./program/patch";

/** How a file starts that `ts-patch install` has changed. */
const PATCH_HEADER = "/// tsp-module";

/** Whether the project's TypeScript comes with our program transformer, from `exec` or ts-patch. */
export function isPatchedFor(configFile: string): boolean {
  if (isPatchingTypeScript()) return true;
  const hasEntry = withReferences([configFile]).some(
    ({ compilerOptions: { plugins } }) =>
      Array.isArray(plugins) &&
      plugins.some(
        (entry) => (Object(entry) as { transform?: unknown }).transform === "pipewright/ts-patch",
      ),
  );
  if (!hasEntry) return false;
  try {
    return (
      readText(createRequire(configFile).resolve("typescript"))?.startsWith(PATCH_HEADER) ?? false
    );
  } catch {
    return false;
  }
}

/** Tells the files whose declarations TypeScript works out. */
export function declaredFilesOf(configFile: string): (file: string) => boolean {
  const readsJavaScript = withReferences([configFile]).some(
    ({ compilerOptions }) => compilerOptions.allowJs ?? compilerOptions.checkJs,
  );
  return (file) => readsJavaScript || /\.[cm]?tsx?$/.test(file);
}
