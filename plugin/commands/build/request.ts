// Reads a command line for TypeScript 7, whose own parser does most of the work.
import path from "node:path";
import { tsconfigAt } from "../../project/tsconfig";
import { UsageError } from "../../project/usage-error";
import type { Target } from "../../typescript/build-native";
import {
  withNativeApi,
  type NativeCommandLine,
  type NativeOptions,
} from "../../typescript/native-api";
import { findConfig, type Display } from "../like-tsc";

export interface BuildRequest extends Display {
  /** With `-b`, these come with the projects that they reference. */
  configFiles: string[];
  target: Target;
  watch: boolean;
  verbose: boolean;
  stopBuildOnErrors: boolean;
  /** Whether compiler options were given, of which `-b` takes only some. */
  hasOptions: boolean;
}

/** The switches that only `-b` has, in lower case. */
const BUILD_SWITCHES: Record<string, string | undefined> = {
  b: "build",
  build: "build",
  builders: "builders",
  clean: "clean",
  dry: "dry",
  f: "force",
  force: "force",
  stopbuildonerrors: "stopBuildOnErrors",
  v: "verbose",
  verbose: "verbose",
};

/** With one of these, tsc compiles nothing. */
const NO_COMPILATION = ["all", "help", "init", "listFilesOnly", "showConfig", "version"];
/** These are about the run, and cannot stand in a tsconfig.json. */
const OF_THE_RUN = ["ignoreConfig", "preserveWatchOutput", "pretty", "project", "watch"];
/** The API gives nothing for these. */
const UNSERVED = ["diagnostics", "explainFiles", "extendedDiagnostics", "generateTrace", "locale"];

/** Nothing if the answer is tsc's to give: the line is wrong, or asks for no compilation. */
export function readBuildRequest(load: NodeJS.Require, args: string[]): BuildRequest | undefined {
  const isSolution = switchIn(args[0]) === "build";
  const { switches, rest } = isSolution ? takeSwitches(args) : { switches: new Set(), rest: args };
  const line = parse(load, rest);
  const { options, fileNames, errors } = line;
  if (errors.length > 0 || switches.has("clean")) return undefined;
  if (NO_COMPILATION.some((name) => options[name])) return undefined;
  const unserved = UNSERVED.find((name) => options[name]);
  if (unserved) throw new UsageError(`On TypeScript 7, \`pipewright build\` has no --${unserved}.`);

  const configFiles = isSolution
    ? (fileNames.length > 0 ? fileNames : ["."]).map((name) => path.resolve(tsconfigAt(name)))
    : configFilesOf(line);
  const overrides = asInConfig(line, rest);
  return (
    configFiles && {
      configFiles,
      target: {
        overrides,
        looseFiles: configFiles.length === 0 ? line : undefined,
        isSolution,
        force: switches.has("force"),
        dry: switches.has("dry"),
      },
      watch: Boolean(options.watch),
      pretty: options.pretty as boolean | undefined,
      preserveWatchOutput: Boolean(options.preserveWatchOutput),
      verbose: switches.has("verbose"),
      stopBuildOnErrors: switches.has("stopBuildOnErrors"),
      hasOptions: Object.keys(overrides).length > 0 || "project" in options,
    }
  );
}

function parse(load: NodeJS.Require, args: string[]): NativeCommandLine {
  if (args.length === 0) return { options: {}, fileNames: [], errors: [] };
  return withNativeApi(load, undefined, (api) => api.parseCommandLine(args));
}

function switchIn(arg = ""): string | undefined {
  return BUILD_SWITCHES[/^--?(\w+)$/.exec(arg)?.[1]?.toLowerCase() ?? ""];
}

function takeSwitches(args: string[]): { switches: Set<string>; rest: string[] } {
  const switches = new Set<string>();
  const rest: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const name = switchIn(args[index]);
    if (!name) {
      rest.push(args[index] as string);
      continue;
    }
    const hasValue = name === "builders" || /^(?:true|false)$/.test(args[index + 1] ?? "");
    if (!hasValue || args[++index] !== "false") switches.add(name);
  }
  return { switches, rest };
}

/** None for files that are named one by one. */
function configFilesOf({ options, fileNames }: NativeCommandLine): string[] | undefined {
  const found = findConfig(options.project as string | undefined);
  if (fileNames.length === 0) return found ? [found] : undefined;
  return options.project || (found && !options.ignoreConfig) ? undefined : [];
}

/** The parser gives numbers for names such as `es2022`, and files for the names of `lib`. */
function asInConfig({ options, raw = {} }: NativeCommandLine, args: string[]): NativeOptions {
  const written = (name: string): string => {
    const short = { module: "m", target: "t" }[name] ?? name;
    const flag = new RegExp(`^--?(?:${name}|${short})$`, "i");
    const at = args.findLastIndex((arg) => flag.test(arg));
    if (at < 0) throw new UsageError(`On TypeScript 7, --${name} cannot come from a file.`);
    return args[at + 1] as string;
  };
  const valueOf = (name: string): unknown => {
    const value = options[name] ?? raw[name];
    if (name === "lib" && value) return written(name).split(/\s*,\s*/);
    return typeof value === "number" && written(name) !== String(value) ? written(name) : value;
  };
  const names = Object.keys(raw).filter((name) => !OF_THE_RUN.includes(name));
  return Object.fromEntries(names.map((name) => [name, valueOf(name)]));
}
