// The files that tools read before any plugin of ours runs.
import { createRequire } from "node:module";
import path from "node:path";
import { isScriptFile } from "../compiler/parse/dialects";
import { isFile, NODE_MODULES, realPathOf } from "../project/files";
import { Tsconfigs } from "../project/tsconfig";
import { hasWord } from "./edit/shell";
import type { Tree } from "./edit/tree";
import { Package } from "./package";
import { Plan } from "./plan";
import { buildScriptsOf } from "./tools/build-scripts";
import { isUnderOtherLoader, takesHook } from "./tools/runtimes";
import { packagesOf } from "./workspace";

const CONFIG =
  /^(?:[tj]sconfig.*\.json|deno\.jsonc?|bunfig\.toml|nodemon\.json|\.[\w-]+rc(?:\.\w+)?|.+\.(?:config|conf|workspace)(?:\.\w+)+|(?:webpack|rspack|rollup)\..+\.[cm]?[jt]s|(?:[gG]ulp|Grunt|knex)file\..+|knip\.\w+)$/;
const NESTED_CONFIGS = [".storybook/main", ".vitepress/config", "docs/.vitepress/config"];
const ENDINGS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

export function configFilesOf(member: Package): string[] {
  const ofScripts = member
    .scripts()
    .flatMap(({ commands }) => commands)
    .flatMap((command) => member.configsOf(command, CONFIG));
  const routes = member.dependsOn("@react-router/dev") ? ["app/routes"] : [];
  const nested = [...NESTED_CONFIGS, ...routes].flatMap(
    (name) => scriptAt(member.path(name)) ?? [],
  );
  return [
    ...new Set([...member.configs(CONFIG), ...ofScripts, ...nested, ...buildScriptsOf(member)]),
  ];
}

/**
 * The scripts that must stay free of pipes in the project in `folder`, by their real paths: the configs of its
 * tools, what a script gives to a plain Node, and all that those import. Each comes with the reason.
 */
export function filesReadWithoutPipes(folder: string): Map<string, string> {
  const plan = new Plan(folder);
  const reasons = new Map<string, string>();
  const tsconfigs = new Tsconfigs();
  const visit = (member: Package, file: string, reason: string, inherited: string): void => {
    const real = realPathOf(file);
    if (reasons.has(real) || !isScriptFile(real) || NODE_MODULES.test(real)) return;
    reasons.set(real, reason);
    const tree = member.treeOf(real);
    for (const specifier of tree ? specifiersIn(tree) : []) {
      const imported = resolve(specifier, real, tsconfigs);
      if (imported) visit(member, imported, inherited, inherited);
    }
  };
  for (const member of packagesOf(new Package(folder, plan))) {
    for (const file of configFilesOf(member)) {
      const imports = `${plan.nameOf(file)} imports it, and is read before any plugin`;
      visit(member, file, "a tool's config is read before any plugin", imports);
    }
    for (const file of runByPlainNode(member)) {
      const reason = `a script runs ${plan.nameOf(file)} without Pipewright`;
      visit(member, file, reason, reason);
    }
  }
  return reasons;
}

/** Those that `init` leaves so. */
function runByPlainNode(member: Package): string[] {
  return member.scripts().flatMap(({ name, commands }) =>
    commands
      .filter((command) => command.program.value === "node" && !command.exec)
      .filter((command) => !hasWord(command, /\/register$/) && !isUnderOtherLoader(member, command))
      .filter((command) => !takesHook(member, command, name))
      .flatMap(({ args, folder }) => args.map(({ value }) => member.path(folder, value)))
      .filter(isFile),
  );
}

function specifiersIn(tree: Tree): string[] {
  return tree.all("StringLiteral").flatMap((string) => {
    const [parent] = tree.around(string);
    const isLoaded =
      parent?.type === "CallExpression"
        ? /^(?:require|import)$/.test(tree.textOf(parent.callee))
        : /^(?:Import(?:Declaration|Expression)|Export(?:All|Named)Declaration|TSExternalModuleReference)$/.test(
            parent?.type ?? "",
          );
    const isOnlyTypes =
      parent && /^(?:import|export)\s+type\s+(?!from\b)/.test(tree.textOf(parent));
    return isLoaded && !isOnlyTypes ? string.value : [];
  });
}

function resolve(specifier: string, importer: string, tsconfigs: Tsconfigs): string | undefined {
  if (specifier.startsWith(".")) return scriptAt(path.resolve(importer, "..", specifier));
  try {
    const mapped = tsconfigs.ownerOf(importer)?.pathsFor(specifier) ?? [];
    // A package of the workspace may export its source.
    const found = mapped.map(scriptAt).find(Boolean) ?? createRequire(importer).resolve(specifier);
    return path.isAbsolute(found) ? found : undefined;
  } catch {
    return undefined;
  }
}

function scriptAt(written: string): string | undefined {
  const stems = [written, written.replace(/\.[cm]?jsx?$/, ""), path.join(written, "index")];
  return [written, ...stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending))].find(isFile);
}
