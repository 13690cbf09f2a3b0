import { PipewrightError } from "./errors";

export interface Options {
  /** Which pipe syntax to read. Default: `"mixed"`. */
  proposal?: "mixed" | "hack" | "fsharp" | "minimal";
  /** The token that stands for the piped value. Default: `"%"`. */
  topicToken?: "%" | "^^" | "@@" | "^" | "#";
  /** Whether `?.then(f)` pipes plain values. Default: `true` under `"mixed"`, else `false`. */
  thenChains?: boolean;
  /**
   * Output for a debugger: each step is a stop, with its incoming value in `$`. Default: `true`
   * where code is run under an open inspector and in Vite's dev server, else `false`.
   */
  debug?: boolean;
}

export interface Settings extends Required<Omit<Options, "debug">> {
  /** Undefined if nobody chose, which leaves the choice to a host that runs the code. */
  debug?: boolean | undefined;
  trace?: Trace | undefined;
  /** The host gives each file a scope of its own, even one without `import` or `export`. */
  hasOwnScope?: boolean;
}

/** Has the output report each step's value. No option asks for this, so no build can get it. */
export interface Trace {
  /** An expression for the `StartRun` function of the tracer, or for `undefined`. */
  tracer: string;
  filename: string;
  /** Only the pipeline on this line, counted from 1. */
  line?: number | undefined;
  /** The text of the file, if what is compiled is only a script in it. */
  page?: string;
}

export const VALID_VALUES: { [Key in keyof Options]-?: readonly NonNullable<Options[Key]>[] } = {
  proposal: ["mixed", "hack", "fsharp", "minimal"],
  topicToken: ["%", "^^", "@@", "^", "#"],
  thenChains: [true, false],
  debug: [true, false],
};

/**
 * Throws unless every key and value is known. `hostKeys` are the host's own keys, which may stand
 * beside ours; `filename` is where the options were read from.
 */
export function checkOptions(
  options: unknown,
  hostKeys: readonly string[] = [],
  filename?: string,
): asserts options is Options {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    const reason = `Pipewright's options must be an object, not ${JSON.stringify(options)}.`;
    throw new PipewrightError(reason, { filename });
  }
  for (const key in options) {
    if (hostKeys.includes(key)) continue;
    if (!Object.hasOwn(VALID_VALUES, key)) {
      const keys = list([...Object.keys(VALID_VALUES), ...hostKeys]);
      throw new PipewrightError(`Unknown option "${key}". Valid options: ${keys}.`, { filename });
    }
    const value = (options as Record<string, unknown>)[key];
    const valid: readonly unknown[] = VALID_VALUES[key as keyof Options];
    if (value !== undefined && !valid.includes(value)) {
      const reason = `Invalid ${key} ${JSON.stringify(value)}. Valid values: ${list(valid)}.`;
      throw new PipewrightError(reason, { filename });
    }
  }
}

export function settingsFrom(options: Options, defaults: Options): Settings {
  const proposal = options.proposal ?? defaults.proposal ?? "mixed";
  return {
    proposal,
    topicToken: options.topicToken ?? defaults.topicToken ?? "%",
    thenChains: options.thenChains ?? defaults.thenChains ?? proposal === "mixed",
    debug: options.debug ?? defaults.debug,
  };
}

function list(values: readonly unknown[]): string {
  return values.map((value) => JSON.stringify(value)).join(", ");
}
