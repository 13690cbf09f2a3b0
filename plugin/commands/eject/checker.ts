import { filesAbove } from "../../project/folders";
import { compilerFor } from "../../typescript/compiler";
import { inspect, type Answers, type Questions } from "../../typescript/inspect";

/** The TypeScript projects that some files belong to. Paths are absolute. */
export class Checker {
  private readonly configs: string[];

  constructor(files: string[]) {
    this.configs = [...new Set(files.flatMap((file) => configFor(file) ?? []))];
  }

  get hasProjects(): boolean {
    return this.configs.length > 0;
  }

  /** A file in several projects is judged by the first. */
  ask(questions: Questions): Answers {
    const all: Answers = {
      files: new Set(),
      problems: [],
      exports: new Map(),
      declarations: new Map(),
    };
    for (const config of this.configs) {
      const isNew = (file = ""): boolean => !all.files.has(file);
      const { files, problems, exports, declarations } = inspect(config, {
        ...questions,
        exportsOf: new Set([...(questions.exportsOf ?? [])].filter(isNew)),
        names: questions.names?.filter(({ file }) => isNew(file)),
      });
      all.problems = all.problems.concat(problems.filter(({ file }) => file && isNew(file)));
      for (const [file, text] of exports) all.exports.set(file, text);
      for (const [name, declaration] of declarations) all.declarations.set(name, declaration);
      for (const file of files) all.files.add(file);
    }
    return all;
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
