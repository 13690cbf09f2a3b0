// ts-patch is set up only for a project that uses it for other plugins.
import { Tsconfig } from "../../project/tsconfig";
import { nodesNaming } from "../edit/removal";
import type { Package } from "../package";
import { addCompilerPlugin, ownProjectsOf, tsconfigsOf } from "./tsconfig";

export const TRANSFORMER = "pipewright/ts-patch";

/** Under pnpm, this patches the TypeScript of every project on the machine. */
const PATCH = "ts-patch install -s || exit 0";

export function hasOtherTransformers(projects: string[]): boolean {
  return projects.some((file) => {
    const { plugins } = new Tsconfig(file).compilerOptions;
    return [plugins].flat().some((entry) => {
      const { transform = TRANSFORMER } = Object(entry) as { transform?: unknown };
      return transform !== TRANSFORMER;
    });
  });
}

/** Gives whether ts-patch will compile the pipes of these projects. */
export function addTransformer(member: Package, projects: string[]): boolean {
  const entry = { transform: TRANSFORMER, transformProgram: true };
  return !ownProjectsOf(member, projects)
    .map((file) => addCompilerPlugin(member, file, [TRANSFORMER], entry))
    .includes(false);
}

/** Removes the `prepare` script that an older `init` wrote, and the transformer if that was its only use. */
export function removePatchScript(member: Package): void {
  const prepare = String(member.manifest.scripts?.prepare);
  const suffix = ` && (${PATCH})`;
  if (prepare !== PATCH && !prepare.endsWith(suffix)) return;
  const isRemoved = member.edit(
    member.manifestFile,
    `Remove "${PATCH}" from "prepare".`,
    (config) => {
      if (prepare === PATCH) config.remove(() => config.find(["scripts", "prepare"]));
      else config.set(["scripts", "prepare"], prepare.slice(0, -suffix.length));
    },
  );
  if (!isRemoved) return;
  const { run, remove } = member.plan.manager;
  const isStillUsed = member.commands("tspc").length > 0;
  member.ask(
    `"prepare" no longer patches TypeScript. Run \`${run} ts-patch uninstall\` to undo the last patch` +
      (isStillUsed ? "." : `, and then \`${remove} ts-patch\`.`),
  );
  if (isStillUsed) return;
  for (const file of tsconfigsOf(member)) {
    member.edit(file, `Remove "${TRANSFORMER}" from its plugins.`, (config) =>
      config.remove((tree) => nodesNaming(tree, "transform", TRANSFORMER)),
    );
  }
}
