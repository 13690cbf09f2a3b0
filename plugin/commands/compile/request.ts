import { PipewrightError } from "../../compiler/errors";
import { checkOptions, type Options } from "../../compiler/options";
import { UsageError } from "../../project/usage-error";
import { parseFlags } from "../usage";

/** What a compile command asks for. */
export interface Request {
  /** Empty for standard input. */
  inputs: string[];
  outFile: string | undefined;
  outDir: string | undefined;
  sourceMap: "file" | "inline" | undefined;
  overwrite: boolean;
  watch: boolean;
  filename: string | undefined;
  options: Options;
}

const FLAGS = {
  "out-file": { type: "string", short: "o" },
  "out-dir": { type: "string", short: "d" },
  "source-map": { type: "string" },
  overwrite: { type: "boolean", default: false },
  watch: { type: "boolean", short: "w", default: false },
  filename: { type: "string" },
  proposal: { type: "string" },
  "topic-token": { type: "string" },
  "then-chains": { type: "boolean" },
  "no-then-chains": { type: "boolean" },
  debug: { type: "boolean" },
  "no-debug": { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export function readRequest(args: string[]): Request | "help" | "version" {
  const { values, positionals } = parseFlags({
    // `parseArgs` has no flags with an optional value.
    args: args.map((arg, index) =>
      arg === "--source-map" && args[index + 1] !== "inline" ? "--source-map=file" : arg,
    ),
    options: FLAGS,
    allowPositionals: true,
  });
  if (values.help) return "help";
  if (values.version) return "version";

  const sourceMap = values["source-map"];
  if (sourceMap !== undefined && sourceMap !== "file" && sourceMap !== "inline") {
    throw new UsageError(`--source-map takes no value, or "inline", not "${sourceMap}".`);
  }
  const request: Request = {
    inputs: positionals.length === 1 && positionals[0] === "-" ? [] : positionals,
    outFile: values["out-file"],
    outDir: values["out-dir"],
    sourceMap,
    overwrite: values.overwrite,
    watch: values.watch,
    filename: values.filename,
    options: languageOptions({
      proposal: values.proposal,
      topicToken: values["topic-token"],
      thenChains: values["no-then-chains"] ? false : values["then-chains"],
      debug: values["no-debug"] ? false : values.debug,
    }),
  };
  const conflict = conflictIn(request);
  if (conflict) throw new UsageError(conflict);
  return request;
}

function languageOptions(options: unknown): Options {
  try {
    checkOptions(options);
    return options;
  } catch (error) {
    throw error instanceof PipewrightError ? new UsageError(error.reason) : error;
  }
}

function conflictIn({
  inputs,
  outFile,
  outDir,
  watch,
  overwrite,
  filename,
}: Request): string | null {
  if (outFile === "" || outDir === "") return "The output path is empty.";
  if (outFile && outDir) return "Give either -o or --out-dir, not both.";
  if (inputs.length > 1 && !outDir) return "Several inputs need --out-dir.";
  if (inputs.length > 0 && filename)
    return "--filename names standard input; leave out the input file.";
  if (inputs.length === 0 && (outDir || watch)) return "Name a file or a folder to compile.";
  if (watch && overwrite)
    return "--watch would rewrite files as you edit them; leave out --overwrite.";
  return null;
}
