import { optionsIn } from "../project/projections";
import type { CheckResult, Compiler, OpenProject } from "./compiler";
import type { Tsconfig } from "../project/tsconfig";
import { firstFindings, generalFinding, shownName, type Finding } from "./report";
import type { Sources } from "./sources";

const CANNOT_READ_FILE = 5083;
const NO_INPUTS = 18003;

const COMPONENT = /\.(?:vue|svelte|astro)$/;
const MOST_NAMED_FILES = 3;

/** Opens the projects that exist, one after another. */
export function openEach(
  compiler: Compiler,
  projects: Tsconfig[],
  sources: Sources,
  use: (project: OpenProject) => void,
): void {
  for (const { file, compilerOptions } of projects.filter(({ exists }) => exists)) {
    sources.startProject(optionsIn(compilerOptions.plugins));
    compiler.open(file, sources, (project) => {
      use(project);
      sources.claim(project.rootFiles);
    });
  }
}

/** A file that two projects share has its errors reported once. */
export function checkProjects(
  compiler: Compiler,
  projects: Tsconfig[],
  sources: Sources,
): Finding[] {
  let all = projects
    .filter(({ exists }) => !exists)
    .map(({ file }) => generalFinding(CANNOT_READ_FILE, `Cannot read file '${file}'.`));
  let fileCount = 0;
  const add = ({ rootFiles, findings }: CheckResult): void => {
    const known = new Set(all.map(({ plain }) => plain));
    all = all.concat(findings.filter(({ plain }) => !known.has(plain)));
    fileCount += rootFiles.length;
    sources.claim(rootFiles);
  };
  for (const { file, compilerOptions, references } of projects.filter(({ exists }) => exists)) {
    sources.startProject(optionsIn(compilerOptions.plugins));
    const result = references.length === 0 ? compiler.checkAtOnce?.(file, sources) : undefined;
    if (result) add(result);
    else
      compiler.open(file, sources, (opened) =>
        add({ rootFiles: opened.rootFiles, findings: opened.findings(firstFindings) }),
      );
  }
  if (fileCount > 0 || all.length > 0) return all;
  const names = projects.map(({ file }) => `'${shownName(file)}'`).join(", ");
  return [generalFinding(NO_INPUTS, `No inputs were found in ${names}, so nothing was checked.`)];
}

/** A line that names the components among the projects' files, which TypeScript cannot read. */
export function noteOnSkipped(projects: Tsconfig[]): string {
  const components = projects.flatMap((project) =>
    project.wouldInclude(project.listIncluded().files.filter((file) => COMPONENT.test(file))),
  );
  const names = [...new Set(components)].map(shownName).sort();
  if (names.length === 0) return "";
  const count = names.length === 1 ? "1 file" : `${names.length} files`;
  const rest =
    names.length > MOST_NAMED_FILES ? ` and ${names.length - MOST_NAMED_FILES} more` : "";
  const list = names.slice(0, MOST_NAMED_FILES).join(", ") + rest;
  return `pipewright: Skipped ${count} that TypeScript cannot read: ${list}.\n`;
}
