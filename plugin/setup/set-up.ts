import { PipewrightError } from "../compiler/errors";
import { Package } from "./package";
import { Plan } from "./plan";
import { readinessOf, type Readiness } from "./readiness";
import { keepFormatted } from "./tidy";
import { replaceBabelPipelines, setUpBabel } from "./tools/babel";
import { setUpBuildScripts } from "./tools/build-scripts";
import { setUpBundlers, setUpStorybook } from "./tools/bundlers";
import { setUpEslint } from "./tools/eslint";
import { setUpExec } from "./tools/exec";
import { setUpExpo, setUpNuxt } from "./tools/frameworks";
import { setUpJest } from "./tools/jest";
import { setUpNext } from "./tools/next";
import { setUpPrettier } from "./tools/prettier";
import { setUpBun, setUpMocha, setUpNode } from "./tools/runtimes";
import { removePatchScript } from "./tools/ts-patch";
import { setUpTypeScript } from "./tools/typescript";
import { warnOfOtherTools } from "./tools/unsupported";
import { packagesOf } from "./workspace";

/** Each with the programs that fail if it meets an obstacle, unless it tells them itself. */
const TOOLS: [setUp: (member: Package) => void, ...programs: string[]][] = [
  [setUpBabel, "babel", "babel-node", "jest", "expo", "react-native"],
  [setUpExpo, "expo"],
  [setUpBundlers],
  [setUpStorybook, "storybook"],
  [setUpBuildScripts],
  [setUpNext],
  [setUpNuxt, "nuxt", "nuxi"],
  [setUpTypeScript],
  [removePatchScript],
  [setUpJest, "jest"],
  [setUpMocha, "mocha"],
  [setUpNode],
  [setUpBun, "bun"],
  [setUpExec],
  [setUpPrettier, "prettier"],
  [setUpEslint, "eslint"],
  [warnOfOtherTools],
];

export interface SetUp {
  plan: Plan;
  scripts: Readiness[];
}

/** What it takes for the project in `folder`, and the packages of its workspace, to read pipes. */
export async function planSetUp(folder: string): Promise<SetUp> {
  const setUp = draftSetUp(folder);
  for (const draft of setUp.plan.changes) await keepFormatted(draft);
  return setUp;
}

/** A line for each thing in the project in `folder` that would fail on a piped file, as it is set up now. */
export function warningsFor(folder: string): string[] {
  try {
    const { plan, scripts } = draftSetUp(folder);
    const files = plan.changes.map(({ file }) => plan.nameOf(file)).join(", ");
    const init = `${plan.manager.run} pipewright init`;
    return [
      ...(files
        ? [`Not every tool is set up to read pipes. \`${init}\` would change ${files}.`]
        : []),
      ...[...plan.warnings].map((warning) => `This cannot read pipes: ${warning}`),
      ...scripts.flatMap(({ member, name, needs }) => {
        const script = `${plan.nameOf(member.manifestFile)}: the script "${name}"`;
        return needs.length > 0 ? `${script} is not ready: ${needs.join(" ")}` : [];
      }),
    ];
  } catch (error) {
    if (error instanceof PipewrightError) return [error.message];
    throw error;
  }
}

function draftSetUp(folder: string): SetUp {
  const plan = new Plan(folder);
  const all = packagesOf(new Package(folder, plan));
  // A config that names a package which it cannot load would stop its tool.
  const packages = all.filter((member) => member.installed("pipewright"));
  if (packages.length === 0)
    throw new PipewrightError("Pipewright is not installed in this project. Install it first.");
  for (const member of all.filter((other) => !packages.includes(other))) {
    const reason = "Pipewright is not installed for this package";
    member.ask(`${reason}, so it was left alone.`);
    for (const { name } of member.scripts()) member.scriptNeeds(name, `${reason}.`);
  }

  replaceBabelPipelines(packages);
  for (const member of packages)
    for (const [setUp, ...programs] of TOOLS) member.concerning(programs, () => setUp(member));
  return { plan, scripts: readinessOf(all) };
}
