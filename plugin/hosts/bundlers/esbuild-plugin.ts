import { readFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { PipewrightError } from "../../compiler/errors";
import { isAtLeast, requireHost } from "../../project/host-version";
import { settingsByFolder } from "../../project/settings";
import type { Settings } from "../../compiler/options";
import { isCandidate } from "../../compiler/parse/candidates";
import { dataUrlOf, withMapComment } from "../../compiler/text/map-comment";
import { declarationsInEsbuild } from "./declarations";
import { filterOf } from "../../project/modules/filter";
import { compileModule } from "../../project/modules/module";
import { isDataQuery, isDataType, SCRIPT_FILE } from "../../project/modules/module-id";
import type { BundlerOptions, EsbuildPlugin } from "../../project/modules/options";

// These say what we use of esbuild's API, which need not be installed.
export interface Build {
  esbuild?: { version: string };
  initialOptions: BuildOptions;
  onStart(callback: () => Loaded | undefined): void;
  onLoad(options: { filter: RegExp; namespace?: string }, load: Load): void;
}

interface BuildOptions {
  absWorkingDir?: string;
  loader?: Record<string, string>;
  plugins?: EsbuildPlugin[];
  tsconfig?: string;
  sourcemap?: boolean | string;
  stdin?: {
    contents: string | Uint8Array;
    loader?: string;
    resolveDir?: string;
    sourcefile?: string;
  };
}

type Load = (module: {
  path: string;
  suffix?: string;
  with?: { type?: string };
}) => Loaded | undefined | Promise<Loaded | undefined>;

interface Loaded {
  contents?: string;
  loader?: string;
  errors?: object[];
  watchFiles?: string[];
}

export function esbuildPlugin(options: BundlerOptions): EsbuildPlugin {
  const isChosen = filterOf(options);
  const declarationGuardFor = declarationsInEsbuild();
  return {
    name: "pipewright",
    setup(build: Build): void {
      if (build.esbuild)
        requireHost("pipewright/esbuild", "esbuild", build.esbuild.version, "0.17");
      const { initialOptions } = build;
      const guardDeclarations = declarationGuardFor(initialOptions);
      let settingsInBuild = settingsByFolder(options);
      const stdinErrors = compileStdin(build, settingsInBuild);

      build.onStart(() => {
        settingsInBuild = settingsByFolder(options);
        return { errors: stdinErrors };
      });
      build.onLoad({ filter: SCRIPT_FILE, namespace: "file" }, (module) => {
        const { path: file, suffix = "" } = module;
        if (!isChosen(file, suffix) || isDataQuery(suffix)) return undefined;
        if (isDataType(module.with?.type ?? loaderFor(file, initialOptions))) return undefined;
        const source = sourceOf(file);
        if (!isCandidate(source)) return undefined;
        const loaded = load(source, file, settingsInBuild, build);
        if (loaded?.contents) guardDeclarations?.(file);
        return loaded;
      });
    },
  };
}

function load(
  source: string,
  file: string,
  settingsOf: (file: string) => Settings,
  { esbuild, initialOptions }: Build,
  language?: string,
): Loaded | undefined {
  try {
    const result = compileModule(source, file, settingsOf(file), language);
    if (!result) return undefined;
    if (!initialOptions.sourcemap) return { contents: result.code, loader: "default" };
    // Before 0.25, esbuild reads the sources of a map as paths from the folder of the file.
    const readsUrls = esbuild && isAtLeast(esbuild.version, "0.25");
    const map = {
      ...result.map,
      sources: [readsUrls ? pathToFileURL(file).href : path.basename(file)],
    };
    return { contents: withMapComment(result.code, dataUrlOf(map)), loader: "default" };
  } catch (error) {
    if (!(error instanceof PipewrightError)) throw error;
    return { errors: [messageOf(error, source, file)], watchFiles: [error.filename ?? file, file] };
  }
}

/** No hook of esbuild sees `stdin`, so it is replaced in the options. Gives its faults. */
function compileStdin(build: Build, settingsOf: (file: string) => Settings): object[] | undefined {
  const options = build.initialOptions;
  const { stdin, absWorkingDir = "" } = options;
  if (!stdin) return undefined;
  const { contents, loader = "js", resolveDir = "", sourcefile = "<stdin>" } = stdin;
  const source = typeof contents === "string" ? contents : new TextDecoder().decode(contents);
  if (isDataType(loader) || !isCandidate(source)) return undefined;

  const file = path.resolve(absWorkingDir, resolveDir, sourcefile);
  const loaded = load(source, file, settingsOf, build, loader === "default" ? undefined : loader);
  if (loaded?.contents) options.stdin = { ...stdin, contents: loaded.contents };
  return loaded?.errors;
}

/** The loader that the options give to a file. The longest extension wins, as in esbuild. */
function loaderFor(file: string, { loader }: BuildOptions): string | undefined {
  if (!loader) return undefined;
  const extensions = Object.keys(loader).filter((extension) => file.endsWith(extension));
  const [longest = ""] = extensions.sort((a, b) => b.length - a.length);
  return loader[longest];
}

function sourceOf(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    // Another plugin may supply the file, or else esbuild says why it cannot be read.
    return "";
  }
}

function messageOf(error: PipewrightError, source: string, file: string): object {
  const { line, column = 1, reason, message } = error;
  if (line === undefined) return { text: message };
  const lineText = source.replace(/^\uFEFF/, "").split(/\r\n|[\r\n\u2028\u2029]/)[line - 1] ?? "";
  // esbuild counts columns in bytes, from 0.
  const bytes = Buffer.byteLength(lineText.slice(0, column - 1));
  return { text: reason, location: { file, line, column: bytes, lineText } };
}
