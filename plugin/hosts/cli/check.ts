import { createRequire } from "node:module";
import path from "node:path";
import { checkWithClassic } from "../typescript/check-classic";
import { checkWithNative } from "../typescript/check-native";
import type { TypeScript } from "../typescript/diagnostics";
import type { NativeFileSystem, NativeModule } from "../typescript/native-api";
import type { CheckRequest, CheckResult } from "../typescript/report";
import { statOf } from "../../io/files";
import { print } from "./print";
import { HELP, parseFlags, UsageError } from "./usage";

const FLAGS = {
  project: { type: "string", short: "p" },
  pretty: { type: "string" },
  noEmit: { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;

/** Gives tsc's exit code. */
export function checkCommand(args: string[]): number {
  const { values } = parseFlags({
    args: args.map((arg, index) =>
      arg === "--pretty" && !/^(?:true|false)$/.test(args[index + 1] ?? "") ? "--pretty=true" : arg,
    ),
    options: FLAGS,
  });
  const pretty = (configured: unknown): boolean =>
    values.pretty === undefined
      ? Boolean(configured ?? (process.stdout.isTTY && !process.env.NO_COLOR))
      : values.pretty === "true";

  const configFile = findConfig(values.project);
  let result: CheckResult;
  if (values.help) result = { output: HELP, exitCode: 0 };
  else if (configFile) result = check({ configFile, pretty });
  else result = { output: `error ${missingConfig(values.project)}\n`, exitCode: 1 };
  print(result.output);
  return result.exitCode;
}

function findConfig(project: string | undefined): string | undefined {
  if (project !== undefined) {
    const file = path.resolve(project, statOf(project)?.isDirectory() ? "tsconfig.json" : "");
    return statOf(file) && file;
  }
  for (let folder = process.cwd(); ; folder = path.dirname(folder)) {
    const file = path.join(folder, "tsconfig.json");
    if (statOf(file)) return file;
    if (folder === path.dirname(folder)) return undefined;
  }
}

function missingConfig(project: string | undefined): string {
  if (project === undefined)
    return `TS5081: Cannot find a tsconfig.json file at the current directory: ${process.cwd()}.`;
  return statOf(project)
    ? `TS5057: Cannot find a tsconfig.json file at the specified directory: '${project}'.`
    : `TS5058: The specified path does not exist: '${project}'.`;
}

function check(request: CheckRequest): CheckResult {
  const load = loaderOfTypeScript(request.configFile);
  const { version } = load("typescript/package.json") as { version: string };
  if (parseInt(version) < 7) return checkWithClassic(load("typescript") as TypeScript, request);
  if (version.startsWith("7.0.")) {
    throw new UsageError(
      `TypeScript ${version} has no stable API to check with. Install 7.1 or later.`,
    );
  }
  return checkWithNative(
    load("typescript/sync") as NativeModule,
    load("typescript/fs") as NativeFileSystem,
    request,
  );
}

/** The project's own TypeScript, or else one installed beside Pipewright. */
function loaderOfTypeScript(configFile: string): NodeJS.Require {
  for (const load of [createRequire(configFile), require]) {
    try {
      load.resolve("typescript/package.json");
      return load;
    } catch {
      continue;
    }
  }
  throw new UsageError(
    "`pipewright check` needs TypeScript. Run `npm install --save-dev typescript`.",
  );
}
