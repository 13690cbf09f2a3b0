import path from "node:path";
import { statOf } from "../../io/files";
import { problemsIn, type Problem } from "../typescript/inspect";
import { foldersUpFrom } from "./folders";

/** The TypeScript projects that some files belong to. Paths are absolute. */
export class Checker {
  private readonly configs: string[];

  constructor(files: string[]) {
    this.configs = [...new Set(files.flatMap((file) => configFor(path.dirname(file)) ?? []))];
  }

  get hasProjects(): boolean {
    return this.configs.length > 0;
  }

  /** The errors of each file of the projects, with some files replaced by other texts. */
  errorsWith(overlay: ReadonlyMap<string, string>): Map<string, Problem[]> {
    const errors = new Map<string, Problem[]>();
    for (const config of this.configs) {
      const { files, problems } = problemsIn(config, overlay);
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

function configFor(folder: string): string | undefined {
  const config = foldersUpFrom(folder)
    .map((above) => path.join(above, "tsconfig.json"))
    .find((file) => statOf(file));
  return config && canLoadTypeScript(config) ? config : undefined;
}

function canLoadTypeScript(config: string): boolean {
  try {
    require.resolve("typescript/package.json", { paths: [path.dirname(config), __dirname] });
    return true;
  } catch {
    return false;
  }
}
