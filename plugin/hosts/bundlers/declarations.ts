/* eslint-disable @typescript-eslint/no-require-imports -- few builds need the checker's side */
// A tool that writes declarations has TypeScript read the files from disk. It takes `n |> f` for a
// comparison, and declares a wrong type without a word. Here such a tool is served, or stopped.
import { subscribe } from "node:diagnostics_channel";
import path from "node:path";
import { PipewrightError } from "../../compiler/errors";
import { isAtLeast } from "../../project/host-version";
import type { Options } from "../../compiler/options";
import { installedVersion } from "../../project/installed-version";

/** The first that we know to take a generator of declarations. */
const TSDOWN_WITH_GENERATOR = "0.23.9";

/** These options of `dts` work only with tsdown's own generators. */
const BEYOND_OUR_GENERATOR = ["compilerOptions", "tsconfigRaw", "customLanguages", "vue"];

/** By the names of their plugins. */
const WRITERS: Record<string, string | undefined> = {
  "rolldown-plugin-dts:generate": "rolldown-plugin-dts",
  "unplugin-dts": "vite-plugin-dts",
  "vite:dts": "vite-plugin-dts",
};

/** For the writers that are plugins. */
const COMMANDS: Record<string, string | undefined> = {
  "rolldown-plugin-dts": "rolldown",
  "vite-plugin-dts": "vite build",
};

interface TsdownConfig {
  cwd: string;
  tsconfig?: string | false;
  dts: false | (Record<string, unknown> & { tsconfig?: unknown; tsc?: object });
}

/** A tool that has TypeScript read the project as it is on disk. */
interface Writer {
  name: string;
  configFile: string;
  /** What would let us serve it. */
  hint?: string;
  /** Whether it uses TypeScript 7, which no patch reaches. */
  isNative?: boolean;
}

/** For Rollup and its kin. `hooks` go on the plugin. */
export function declarationsInRollup(options: Options): {
  hooks: object;
  /** Takes the options that `buildStart` gets. */
  start(inputOptions: { plugins?: { name?: string }[] }): void;
  /** Throws if the declarations of a file that has pipes would be wrong. */
  guard(file: string): void;
} {
  let isTsdown = false;
  let guard: Guard | undefined;
  return {
    hooks: {
      tsdownConfigResolved(config: TsdownConfig): void {
        isTsdown = true;
        const unserved = serveTsdown(config, options);
        guard ??= unserved && guardAgainst(unserved);
      },
    },
    start({ plugins = [] }) {
      if (isTsdown) return;
      const name = plugins.map((plugin) => WRITERS[plugin.name ?? ""]).find(Boolean);
      // From TypeScript 7 on, vite-plugin-dts falls back on a package of 6.
      const isNative = name === "rolldown-plugin-dts" && hasNativeTypeScript(process.cwd());
      const configFile = path.resolve("tsconfig.json");
      guard = name ? guardAgainst({ name, configFile, isNative }) : undefined;
    },
    guard: (file) => guard?.(file),
  };
}

/** Gives tsdown our generator, or else says what it is that will write the declarations. */
function serveTsdown(config: TsdownConfig, options: Options): Writer | undefined {
  const { cwd, dts } = config;
  if (!dts) return undefined;
  const named = dts.tsconfig ?? config.tsconfig;
  const configFile = path.resolve(cwd, typeof named === "string" ? named : "tsconfig.json");
  const typescript = installedVersion("typescript", cwd);
  const isNative =
    hasNativeTypeScript(cwd) || Boolean(dts.tsgo) || /^ts(?:go|rs)$/.test(dts.generator as string);
  const unserved = (hint?: string): Writer => ({ name: "tsdown", configFile, hint, isNative });

  if (typeof named !== "string" || typeof dts.generator === "object") return unserved();
  if (!isAtLeast(installedVersion("tsdown", cwd) ?? "0", TSDOWN_WITH_GENERATOR))
    return unserved(`Update tsdown to ${TSDOWN_WITH_GENERATOR} or later.`);
  if (!typescript || typescript.startsWith("7.0."))
    return unserved("Install TypeScript 5.4 to 6, or 7.1 or later.");
  const given: Record<string, unknown> = { ...dts, ...dts.tsc };
  const beyond = BEYOND_OUR_GENERATOR.find((name) => given[name]);
  if (beyond) return unserved(`Do without the option \`${beyond}\` of \`dts\`.`);
  if (!isNative && patching().isPatchedFor(configFile)) return undefined;

  const { DeclarationGenerator } =
    require("../../typescript/declaration-generator") as typeof import("../../typescript/declaration-generator");
  const generator = new DeclarationGenerator({
    configFile,
    options,
    typecheck: Boolean(dts.typecheck),
  });
  config.dts = { ...dts, generator };
  return undefined;
}

function hasNativeTypeScript(folder: string): boolean {
  return isAtLeast(installedVersion("typescript", folder) ?? "7", "7");
}

let tsupWritesDeclarations: boolean | undefined;

/**
 * For esbuild. Call it when the plugin is made. tsup tells a plugin nothing of its `dts` option, but
 * it starts a worker for that, and for nothing else, before it starts esbuild.
 */
export function declarationsInEsbuild(): (build: { tsconfig?: string }) => Guard | undefined {
  if (tsupWritesDeclarations === undefined) {
    tsupWritesDeclarations = false;
    subscribe("worker_threads", () => {
      tsupWritesDeclarations ||= /\bdtsTask\b.*\btsup\b/.test(new Error().stack ?? "");
    });
  }
  return ({ tsconfig = "tsconfig.json" }) =>
    tsupWritesDeclarations
      ? guardAgainst({ name: "tsup", configFile: path.resolve(tsconfig) })
      : undefined;
}

type Guard = (file: string) => void;

function guardAgainst({ name, configFile, hint, isNative }: Writer): Guard | undefined {
  if (!isNative && patching().isPatchedFor(configFile)) return undefined;
  const isDeclared = patching().declaredFilesOf(configFile);
  const command = COMMANDS[name] ?? name;
  const ways = [hint, !isNative && `Run the build as \`pipewright exec ${command}\`.`];
  const advice = ways.filter(Boolean).join(" Or: ") || "Use TypeScript 5.4 to 6.";
  return (filename) => {
    if (!isDeclared(filename)) return;
    throw new PipewrightError(
      `${name} would write wrong declarations for this file, as its TypeScript cannot read pipes. ${advice}`,
      { filename },
    );
  };
}

function patching(): typeof import("../../typescript/patch-setup") {
  return require("../../typescript/patch-setup") as typeof import("../../typescript/patch-setup");
}
