import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { PipewrightError } from "../compiler/errors";
import { isFile } from "../project/files";
import { foldersUpFrom } from "../project/folders";
import { Config } from "./edit/config";
import { spliced, type Splice } from "./edit/layout";
import { commandsIn, flagValue, type Command } from "./edit/shell";
import { Tree } from "./edit/tree";
import { Refusal } from "./edit/refusal";
import type { Plan } from "./plan";

interface Manifest {
  main?: string;
  scripts?: Record<string, unknown>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  workspaces?: string[] | { packages?: string[] };
  [key: string]: unknown;
}

export const INSTALL_AGAIN = "Install the dependencies again, as with `npm install`.";

/** A folder with a package.json, as it is with the plan's changes so far. */
export class Package {
  readonly manifestFile: string;

  constructor(
    readonly folder: string,
    readonly plan: Plan,
  ) {
    this.manifestFile = this.path("package.json");
  }

  get manifest(): Manifest {
    const source = this.plan.read(this.manifestFile);
    try {
      return Object(JSON.parse(source)) as Manifest;
    } catch (error) {
      const { message } = error as SyntaxError;
      const offset = Number(/at position (\d+)/.exec(message)?.[1] ?? 0);
      const filename = this.plan.nameOf(this.manifestFile);
      const reason = `This is not valid JSON: ${message.replace(/ in JSON at position.*/, "")}.`;
      throw new PipewrightError(reason, { filename, source, offset });
    }
  }

  path(...parts: string[]): string {
    return path.resolve(this.folder, ...parts);
  }

  dependsOn(name: string): boolean {
    const { dependencies, devDependencies } = this.manifest;
    return name in { ...dependencies, ...devDependencies };
  }

  /** The version of a package that code in this folder would load. */
  installed(name: string): string | undefined {
    const load = createRequire(this.manifestFile);
    const manifest = `${name}/package.json`;
    // Node's own search also follows NODE_PATH, where pnpm lists the packages of the whole workspace.
    const file = process.versions.pnp
      ? manifest
      : [...foldersUpFrom(this.folder)]
          .map((folder) => path.join(folder, "node_modules", manifest))
          .find(isFile);
    try {
      return file && (load(file) as { version: string }).version;
    } catch {
      return undefined;
    }
  }

  /** The commands of all scripts that run one of `programs`. */
  commands(...programs: string[]): Command[] {
    return this.scripts()
      .flatMap(({ commands }) => commands)
      .filter(({ program }) => programs.includes(program.value));
  }

  /** The files of this folder whose names match, and those that a script gives `program` as its config. */
  configs(pattern: RegExp, program?: string): string[] {
    const named = this.commands(...(program ? [program] : [])).flatMap((command) => {
      const name = flagValue(command, "--config", "-c");
      return name === undefined ? [] : this.path(command.folder, name);
    });
    return [...new Set([...filesIn(this.folder, pattern), ...named.filter(isFile)])];
  }

  /** Whether a folder above has such a config, which a new one here would hide. */
  inheritsConfig(pattern: RegExp, manifestKey?: string): boolean {
    for (const folder of [...foldersUpFrom(this.folder)].slice(1)) {
      const outer = new Package(folder, this.plan);
      const isPlanned = this.plan.changes.some(
        ({ file }) => path.dirname(file) === folder && pattern.test(path.basename(file)),
      );
      if (isPlanned || filesIn(folder, pattern).length > 0) return true;
      if (manifestKey && isFile(outer.manifestFile) && manifestKey in outer.manifest) return true;
    }
    return false;
  }

  /** The configs of a tool that also reads a key of package.json. */
  configsOrKey(pattern: RegExp, key: string, program?: string): string[] {
    return [
      ...this.configs(pattern, program),
      ...(key in this.manifest ? [this.manifestFile] : []),
    ];
  }

  /** Nothing if the file cannot be read. */
  treeOf(file: string): Tree | undefined {
    try {
      return new Tree(this.plan.read(file), file);
    } catch (error) {
      if (error instanceof Refusal || error instanceof PipewrightError) return undefined;
      throw error;
    }
  }

  /** Edits a config, whole or not at all. In package.json, the config is what stands under `key`. */
  edit(file: string, advice: string, change: (config: Config) => void, key?: string): boolean {
    return this.plan.edit(file, advice, (text) => {
      const config = new Config(text, file, key && file === this.manifestFile ? [key] : []);
      try {
        change(config);
      } catch (error) {
        if (!(error instanceof Refusal) || error.offset === undefined) throw error;
        throw new Refusal(error.message, config.originalOffset(error.offset));
      }
      return config.tree.text;
    });
  }

  create(name: string, text: string): void {
    this.plan.edit(this.path(name), `Create it, with:\n${text}`, () => text);
  }

  /** `change` gives the splices that a command needs in its script. */
  editScripts(change: (command: Command, scriptName: string) => Splice[]): void {
    for (const { name, text, commands } of this.scripts()) {
      const splices = commands.flatMap((command) => change(command, name));
      if (splices.length === 0) continue;
      const script = spliced(text, splices);
      const advice = `Make the script "${name}": ${script}`;
      this.edit(this.manifestFile, advice, (config) => config.set(["scripts", name], script));
    }
  }

  /** `init` installs nothing itself, as it knows neither the package manager nor its flags. */
  addDevDependency(name: string, range: string): void {
    if (this.installed(name)) return;
    if (!this.dependsOn(name)) {
      this.edit(this.manifestFile, `Add ${name}@${range} to devDependencies.`, (config) =>
        config.set(["devDependencies", name], range),
      );
    }
    this.plan.steps.add(INSTALL_AGAIN);
  }

  /** Tells the user of something to do in this package. */
  ask(step: string): void {
    this.plan.steps.add(`${this.plan.nameOf(this.manifestFile)}: ${step}`);
  }

  scripts(): { name: string; text: string; commands: Command[] }[] {
    const { scripts = {} } = this.manifest;
    const names = Object.keys(Object(scripts) as object);
    return names.flatMap((name) => {
      const text = scripts[name];
      return typeof text === "string" ? { name, text, commands: commandsIn(text, names) } : [];
    });
  }
}

function filesIn(folder: string, pattern: RegExp): string[] {
  try {
    const names = readdirSync(folder).filter((name) => pattern.test(name));
    return names.map((name) => path.join(folder, name)).filter(isFile);
  } catch {
    // A folder above the project may be closed to us.
    return [];
  }
}
