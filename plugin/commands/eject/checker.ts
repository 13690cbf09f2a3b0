import { filesAbove } from "../../project/folders";
import { compilerFor } from "../../typescript/compiler";
import { problemsIn, type Problem } from "../../typescript/inspect";

/** The TypeScript projects that some files belong to. Paths are absolute. */
export class Checker {
  private readonly configs: string[];

  constructor(files: string[]) {
    this.configs = [...new Set(files.flatMap((file) => configFor(file) ?? []))];
  }

  get hasProjects(): boolean {
    return this.configs.length > 0;
  }

  /** The errors of each file of the projects, with some files replaced by other texts. `only` spares the check of the rest. */
  errorsWith(
    overlay: ReadonlyMap<string, string>,
    only?: ReadonlySet<string>,
  ): Map<string, Problem[]> {
    const errors = new Map<string, Problem[]>();
    for (const config of this.configs) {
      const { files, problems } = problemsIn(config, overlay, only);
      // A file in several projects is judged by the first.
      const judged = new Set(errors.keys());
      for (const file of files) if (!judged.has(file)) errors.set(file, []);
      for (const problem of problems) {
        if (problem.file && !judged.has(problem.file)) errors.get(problem.file)?.push(problem);
      }
    }
    return errors;
  }
}

function configFor(file: string): string | undefined {
  const [config] = filesAbove(file, "tsconfig.json");
  return config && canLoadTypeScript(config) ? config : undefined;
}

/** Without a TypeScript that can check pipes, each step gets the form that needs no types. */
function canLoadTypeScript(config: string): boolean {
  try {
    compilerFor({ configFile: config, flags: [], isRepeated: false });
    return true;
  } catch {
    return false;
  }
}
