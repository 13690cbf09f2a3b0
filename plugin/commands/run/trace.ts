import { realpathSync } from "node:fs";
import { splitPlace } from "../../project/debugging";
import { readText } from "../../project/encoding";
import { isFile, statOf } from "../../project/files";
import { compileModule } from "../../project/modules/module";
import { settingsFor } from "../../project/settings";
import { UsageError } from "../../project/usage-error";

/** The value of `--trace`, in a form that holds in any working folder. */
export function placeOf(trace: string): string {
  if (trace === "") return "1";
  const { name, line } = splitPlace(trace);
  if (!statOf(name)) throw new UsageError(`--trace=${trace}: no such file or folder.`);
  const file = realpathSync(name);
  // An empty trace would read as "this never ran".
  if (isFile(file) && !hasTracedPipeline(file, line)) {
    const where = line === undefined ? "in that file" : "on that line";
    throw new UsageError(`--trace=${trace}: there is no pipeline to trace ${where}.`);
  }
  return line === undefined ? file : `${file}:${line}`;
}

function hasTracedPipeline(filename: string, line: number | undefined): boolean {
  const trace = { tracer: "pipewrightTracer", filename, line };
  const settings = { ...settingsFor(filename), trace, hasOwnScope: true };
  const compiled = compileModule(readText(filename) ?? "", filename, settings);
  return compiled?.code.includes(trace.tracer) === true;
}
