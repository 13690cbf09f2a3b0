import { isDeepStrictEqual } from "node:util";
import { PipewrightError } from "../../compiler/errors";
import { checkOptions, settingsFrom, type Options } from "../../compiler/options";
import type { Node } from "../../compiler/parse/nodes";
import type { Tree } from "../edit/tree";
import type { Package } from "../package";
import { isRecentEnough } from "./versions";

const OURS = "pipewright/babel";
export const BABELS_PLUGIN = "@babel/plugin-proposal-pipeline-operator";
const THEIR_NAMES = /^@babel\/(?:plugin-)?proposal-pipeline-operator$/;

export const BABEL_CONFIG = /^(?:babel\.config|\.babelrc)(?:\.(?:json|[cm]?[jt]s))?$/;
/** A bundler's or a test runner's config may hold Babel's options too. */
const ANY_CONFIG =
  /^(?:\.babelrc.*|package\.json|.+\.(?:config|common|base|dev|prod)\..*[jt]s(?:on)?)$/;

export function babelConfigsOf(member: Package): string[] {
  return member.configsOrKey(BABEL_CONFIG, "babel");
}

export function setUpBabel(member: Package): void {
  const files = babelConfigsOf(member);
  if (files.length === 0 || !isRecentEnough(member, "@babel/core")) return;
  for (const file of files) {
    member.edit(
      file,
      `Add "${OURS}" to its plugins, in place of any other plugin for pipelines.`,
      (config) => {
        if (!config.tree.hasString(OURS)) config.add(["plugins"], OURS, "first");
      },
      "babel",
    );
  }
}

/**
 * Puts our plugin in the place of Babel's, with the same options. They decide what a pipeline means,
 * so they also go into package.json, where all other tools read them.
 */
export function replaceBabelPipelines(packages: Package[]): void {
  for (const member of packages) {
    for (const file of member.configs(ANY_CONFIG)) {
      const tree = member.treeOf(file);
      if (!tree || mentionsIn(tree).length === 0 || !isRecentEnough(member, "@babel/core"))
        continue;
      // A config at the root of a workspace serves its packages too.
      const served = member === packages[0] ? packages : [member];
      for (const mention of mentionsIn(tree)) {
        const options = optionsAt(mention, tree, member, file);
        for (const other of served) shareOptions(other, options, file);
      }
      member.edit(file, `Put "${OURS}" in the place of ${BABELS_PLUGIN}.`, (config) => {
        config.apply(mentionsIn(config.tree).map((node) => config.layout.replace(node, OURS)));
      });
      if (member.dependsOn(BABELS_PLUGIN))
        member.ask(
          `Run \`${member.plan.manager.remove} ${BABELS_PLUGIN}\`, as it is no longer used.`,
        );
    }
  }
}

/** Its name as a key, as in `devDependencies`, does not make Babel load it. */
function mentionsIn(tree: Tree): Node[] {
  const keys = new Set(tree.all("ObjectProperty").map(({ key }) => key));
  return tree
    .all("StringLiteral")
    .filter((node) => THEIR_NAMES.test(node.value) && !keys.has(node));
}

/** Throws if they cannot be known or are not ours: other tools would then misread the pipelines. */
function optionsAt(mention: Node, tree: Tree, member: Package, file: string): Options {
  const names = (node: Node | null | undefined): boolean =>
    !!node &&
    tree.valuesOf(node).some(({ start, end }) => start <= mention.start && mention.end <= end);
  const entry = tree
    .all("ArrayExpression")
    .findLast(({ elements: [name] }) => name?.type !== "ArrayExpression" && names(name));
  const written = entry?.elements[1];
  const options = (written && tree.dataOf(written)) ?? member.manifest.pipewright;
  let reason = `The options of ${BABELS_PLUGIN} are not written out here. Put them under "pipewright" in package.json, and run this again.`;
  try {
    if (options !== undefined) {
      checkOptions(options);
      return options;
    }
  } catch (error) {
    reason = `Pipewright cannot stand in for this plugin. ${(error as PipewrightError).reason}`;
  }
  const place = { filename: member.plan.nameOf(file), source: tree.text, offset: mention.start };
  throw new PipewrightError(`${reason} Nothing was changed.`, place);
}

function shareOptions(member: Package, options: Options, from: string): void {
  const known = member.manifest.pipewright;
  const advice = `Set "pipewright" to ${JSON.stringify(options)}, as in ${member.plan.nameOf(from)}, so that all tools agree.`;
  if (!known)
    member.edit(member.manifestFile, advice, (config) =>
      config.set(["pipewright"], { ...options }),
    );
  else if (!isDeepStrictEqual(settingsFrom(known, {}), settingsFrom(options, {})))
    member.ask(advice);
}
