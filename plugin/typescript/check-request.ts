import { UsageError } from "../project/usage-error";

export interface CheckRequest {
  help: boolean;
  watch: boolean;
  preserveWatchOutput: boolean;
  pretty?: boolean;
  /** With `-b`, the arguments that are no flags are projects. */
  build: boolean;
  projects: string[];
  /** Compiler options, which the project's TypeScript reads and judges. */
  flags: string[];
}

const SHORT_NAMES: Record<string, string> = {
  b: "build",
  d: "declaration",
  f: "force",
  h: "help",
  i: "incremental",
  m: "module",
  p: "project",
  t: "target",
  v: "verbose",
  w: "watch",
};

const names = (list: string): Set<string> => new Set(list.toLowerCase().split(" "));

/** A check always works as these ask, or has no use for them. */
const WITHOUT_EFFECT = names("noEmit force verbose stopBuildOnErrors");

/** These ask tsc for something other than a check, which would not come. */
const NOT_A_CHECK = names(
  "outDir outFile declarationDir emitDeclarationOnly clean dry init version all showConfig " +
    "listFiles listFilesOnly listEmittedFiles explainFiles diagnostics extendedDiagnostics " +
    "generateTrace generateCpuProfile noCheck",
);

/** Reads a command line as tsc does: in any case, and with `true` or `false` after a switch. */
export function readCheckRequest(args: string[]): CheckRequest {
  const request: CheckRequest = {
    help: false,
    watch: false,
    preserveWatchOutput: false,
    build: args.some((arg) => nameOf(arg) === "build"),
    projects: [],
    flags: [],
  };
  const rest = args.flatMap(
    (arg) =>
      /^(--\w+)=(.*)$/.exec(arg)?.slice(1) ??
      /^(-p)(?!retty$|roject$)(.+)$/.exec(arg)?.slice(1) ??
      arg,
  );
  for (let arg; (arg = rest.shift()) !== undefined;) {
    const name = nameOf(arg);
    if (name === undefined) {
      if (!request.build)
        throw new UsageError(
          `Unexpected argument '${arg}'. A check takes a project, with -p, and no files.`,
        );
      request.projects.push(arg);
      continue;
    }
    if (arg === "-v" && !request.build) throw new UsageError("-v is --verbose only after -b.");
    const [next = "-"] = rest;
    const isOwnSwitch = ["build", "help", "watch", "preservewatchoutput", "pretty"].includes(name);
    // The compiler options that `tsc -b` takes are all switches.
    const isSwitch =
      name !== "project" && (request.build || isOwnSwitch || WITHOUT_EFFECT.has(name));
    const hasValue = isSwitch ? /^(?:true|false)$/.test(next) : !next.startsWith("-");
    const value = hasValue ? rest.shift() : undefined;
    const isOn = value !== "false";

    if (name === "project") {
      if (value === undefined) throw new UsageError(`${arg} needs a tsconfig.json, or its folder.`);
      request.projects.push(value);
    } else if (name === "help" || name === "watch" || name === "pretty") {
      request[name] = isOn;
    } else if (name === "preservewatchoutput") {
      request.preserveWatchOutput = isOn;
    } else if (isOn ? NOT_A_CHECK.has(name) : name === "noemit") {
      throw new UsageError(
        `\`pipewright check\` only checks, so it takes no ${arg}${isOn ? "" : " false"}.`,
      );
    } else if (!isOwnSwitch && !WITHOUT_EFFECT.has(name)) {
      request.flags.push(
        arg.length === 2 ? `--${name}` : arg.replace(/^--?/, "--"),
        ...(value === undefined ? [] : [value]),
      );
    }
  }
  return request;
}

function nameOf(arg: string): string | undefined {
  const name = /^--?(.+)/.exec(arg)?.[1]?.toLowerCase();
  return name?.length === 1 ? (SHORT_NAMES[name] ?? name) : name;
}
