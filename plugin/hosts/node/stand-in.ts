// An ES module that is required is Node's to run. In two cases it is turned into CommonJS instead,
// and that stands in for it, also for a later `import`: either way there is one instance.
import { PipewrightError } from "../../compiler/errors";
import { addFacade, prepareFacade } from "./facades";
import { evaluateModule, type LoadingModule } from "./internals";
import { isPlainJavaScript, type Runnable } from "./job";
import { importsNeedHooks } from "./native-imports";
import { declaredFormatOf, toStandIn } from "./runnable";
import { canRequireModules, hooksReachRequiredModules } from "./versions";

const PROBE = "pipewright_probe";

const replaced = new Set<string>();

/** `runnable` is what an `import` of the file would get. */
export function standInFor(
  module: LoadingModule,
  filename: string,
  runnable: Runnable | null,
): Runnable | undefined {
  if (runnable?.format === "commonjs") return undefined;
  if (!canRequireModules) return runnable ? toStandIn(filename) : undefined;
  // TypeScript in a package without a "type" is as a rule written for CommonJS, with `__dirname`.
  const mayMeanCommonJs = !isPlainJavaScript(filename) && !declaredFormatOf(filename);
  const isMain = module.id === ".";
  if (!mayMeanCommonJs && (hooksReachRequiredModules || isMain || !importsNeedHooks(filename))) {
    return undefined;
  }
  try {
    return toStandIn(filename);
  } catch (error) {
    // It has a top-level `await`, which Node allows in the main module and reports in any other.
    if (error instanceof PipewrightError) return undefined;
    throw error;
  }
}

export function loadStandIn(module: LoadingModule, filename: string, standIn: Runnable): void {
  // A file that was taken out of `require.cache` runs again.
  const isShared = canRequireModules && !replaced.has(filename);
  const imported = isShared ? importedInstanceOf(filename) : undefined;
  if (imported) {
    module.exports = imported.exports;
    return;
  }
  if (isShared) prepareFacade(module, standIn.liveExports ?? []);
  module._compile(standIn.code, filename);
  if (!isShared) return;
  replaced.add(filename);
  addFacade(module, filename, standIn.exports ?? []);
}

/** Node keeps no module that fails to parse, so asking leaves no trace. */
function importedInstanceOf(filename: string): { exports: unknown } | undefined {
  try {
    return { exports: evaluateModule(filename, `export { ${PROBE} };`) };
  } catch (error) {
    if (error instanceof SyntaxError && error.message.includes(PROBE)) return undefined;
    throw error;
  }
}
