import { PipewrightError } from "../compiler/errors";
import { Package } from "./package";
import { Plan } from "./plan";
import { keepFormatted } from "./tidy";
import { replaceBabelPipelines, setUpBabel } from "./tools/babel";
import { setUpBuildScripts } from "./tools/build-scripts";
import { setUpBundlers } from "./tools/bundlers";
import { setUpCompilerHosts } from "./tools/compiler-hosts";
import { setUpEslint } from "./tools/eslint";
import { setUpJest } from "./tools/jest";
import { setUpNext } from "./tools/next";
import { setUpPrettier } from "./tools/prettier";
import { setUpBun, setUpMocha, setUpNode } from "./tools/runtimes";
import { setUpTypeScript } from "./tools/typescript";
import { warnOfOtherTools } from "./tools/unsupported";
import { packagesOf } from "./workspace";

const TOOLS = [
  setUpBabel,
  setUpBundlers,
  setUpBuildScripts,
  setUpNext,
  setUpTypeScript,
  setUpCompilerHosts,
  setUpJest,
  setUpMocha,
  setUpNode,
  setUpBun,
  setUpPrettier,
  setUpEslint,
  warnOfOtherTools,
];

/** What it takes for the project in `folder`, and the packages of its workspace, to read pipes. */
export async function planSetUp(folder: string): Promise<Plan> {
  const plan = new Plan(folder);
  const all = packagesOf(new Package(folder, plan));
  // A config that names a package which it cannot load would stop its tool.
  const packages = all.filter((member) => member.installed("pipewright"));
  if (packages.length === 0)
    throw new PipewrightError("Pipewright is not installed in this project. Install it first.");
  for (const member of all.filter((other) => !packages.includes(other)))
    member.ask("Pipewright is not installed for this package, so it was left alone.");

  replaceBabelPipelines(packages);
  for (const member of packages) for (const setUp of TOOLS) setUp(member);
  for (const draft of plan.changes) await keepFormatted(draft);
  return plan;
}
