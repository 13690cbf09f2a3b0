import { isComponentFile } from "../../compiler/components";
import { PipewrightError } from "../../compiler/errors";
import type { Settings } from "../../compiler/options";
import { NODE_MODULES } from "../../project/files";
import { LOWEST, requireHost } from "../../project/host-version";
import { manifestPlacesFor, settingsByFolder, settingsFor } from "../../project/settings";
import { withoutStack } from "../../project/without-stack";
import { isCandidate } from "../../compiler/parse/candidates";
import { declarationsInRollup } from "./declarations";
import { filterOf } from "../../project/modules/filter";
import { compileModule, type CompiledModule } from "../../project/modules/module";
import { fileOf, isDataQuery, isDataType, SCRIPT_FILE } from "../../project/modules/module-id";
import type { BundlerOptions, RollupPlugin } from "../../project/modules/options";

interface Context {
  meta: { rollupVersion: string; rolldownVersion?: string; watchMode: boolean };
  addWatchFile(file: string): void;
  error(report: object): never;
}

/** Rolldown tells both, Rollup the attributes, and older versions nothing. */
interface ModuleFacts {
  moduleType?: string;
  attributes?: { type?: string };
}

// Rolldown tests this in Rust, so that most files never reach JavaScript. It takes in all that
// `isCandidate` does, without leaning on what Rust counts as a space.
const MAY_BE_CANDIDATE = /\|>|\?\.(?:then|t?h?e?[^\w$([])/;

// How Vite and Astro name a `<script>` that they have cut out of a page.
const CUT_OUT_SCRIPT = /[?&](?:html-proxy|astro&type=script)\b.*\.([jt]s)(?:&|$)/;

/** The plugin for Rollup and its kin. Only Vite has pages and components. */
export function rollupPlugin(
  options: BundlerOptions,
  host: "rollup" | "rolldown" | "vite",
  adjust: (settings: Settings, file: string) => Settings = (settings) => settings,
): RollupPlugin {
  const isChosen = filterOf(options);
  const hasPages = host === "vite";
  const declarations = declarationsInRollup(options);
  let settingsInBuild = settingsByFolder(options);

  function transform(context: Context, source: string, id: string): CompiledModule | null {
    const file = fileOf(id);
    const query = id.slice(file.length);
    const language = hasPages ? CUT_OUT_SCRIPT.exec(query)?.[1] : undefined;
    // With a query, the id is for a part of a component that was compiled whole.
    const isCode =
      language || SCRIPT_FILE.test(file) || (hasPages && !query && isComponentFile(file));
    if (!isCode || isDataQuery(query) || !isChosen(file, query)) return null;
    return compileModule(source, file, adjust(settingsOf(context, file), file), language);
  }

  function settingsOf(context: Context, file: string): Settings {
    if (!context.meta.watchMode) return settingsInBuild(file);
    const { found } = manifestPlacesFor(file);
    if (found) context.addWatchFile(found);
    return settingsFor(file, options);
  }

  const plugin = {
    name: "pipewright",
    ...declarations.hooks,
    buildStart(this: Context, inputOptions: object): void {
      declarations.start(inputOptions);
      if (!hasPages) checkVersion(`pipewright/${host}`, this.meta);
      settingsInBuild = settingsByFolder(options);
    },
    transform: {
      // It then runs first, wherever it stands in the list.
      order: "pre",
      // Older hosts ignore a filter, so the handler does not count on it.
      filter: {
        code: MAY_BE_CANDIDATE,
        id: options.exclude ? undefined : { exclude: NODE_MODULES },
      },
      handler(
        this: Context,
        source: string,
        id: string,
        facts?: ModuleFacts,
      ): CompiledModule | null {
        if (!isCandidate(source)) return null;
        if (isDataType(facts?.moduleType) || isDataType(facts?.attributes?.type)) return null;
        try {
          const compiled = transform(this, source, id);
          if (compiled) declarations.guard(fileOf(id));
          return compiled;
        } catch (error) {
          if (!(error instanceof PipewrightError)) throw error;
          if (error.line === undefined) throw withoutStack(error);
          return this.error(reportOf(error, id));
        }
      },
    },
  };
  return plugin;
}

function checkVersion(entry: string, { rollupVersion, rolldownVersion }: Context["meta"]): void {
  if (rolldownVersion) requireHost(entry, "Rolldown", rolldownVersion, LOWEST.rolldown);
  else requireHost(entry, "Rollup", rollupVersion, LOWEST.rollup);
}

/** A fault in the form that Rollup and its kin print. */
export function reportOf(
  { reason, line = 1, column = 1, frame }: PipewrightError,
  id: string,
): object {
  return { message: reason, id, frame, loc: { file: fileOf(id), line, column: column - 1 } };
}
