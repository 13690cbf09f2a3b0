import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { PipewrightError } from "../compiler/errors";
import { isFile } from "../project/files";
import { foldersUpFrom } from "../project/folders";
import { Config } from "./edit/config";
import type { Splice } from "./edit/layout";
import { flagValue, quotedIfBare, type Command } from "./edit/shell";
import { Tree } from "./edit/tree";
import { Refusal } from "./edit/refusal";
import type { Plan } from "./plan";
import { rootOf } from "./roots";
import { scriptsOf, type Script } from "./scripts";

interface Manifest {
  main?: string;
  scripts?: Record<string, unknown>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  workspaces?: string[] | { packages?: string[] };
  [key: string]: unknown;
}

/** A folder with a package.json, as it is with the plan's changes so far. */
export class Package {
  readonly manifestFile: string;
  /** What keeps each program, and each script, from reading pipes. */
  private readonly obstacles = new Map<string, string[]>();
  private readonly needs = new Map<string, string[]>();
  private known?: { revision: number; scripts: Script[] };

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

  hasProgram(name: string): boolean {
    return [...foldersUpFrom(this.folder)].some((folder) =>
      isFile(path.join(folder, "node_modules/.bin", name)),
    );
  }

  /** The commands of all scripts that run one of `programs`. */
  commands(...programs: string[]): Command[] {
    return this.scripts()
      .flatMap(({ commands }) => commands)
      .filter(({ program }) => programs.includes(program.value));
  }

  /** The files whose names match, here and where scripts run `programs`, and those that they give them as a config. */
  configs(pattern: RegExp, ...programs: string[]): string[] {
    // The scripts are themselves found through configs, with no programs.
    const commands = programs.length > 0 ? this.commands(...programs) : [];
    const ofScripts = commands.flatMap((one) => this.configsOf(one, pattern));
    return [...new Set([...filesIn(this.folder, pattern), ...ofScripts])];
  }

  /** Those that one command may read. */
  configsOf(command: Command, pattern: RegExp): string[] {
    const name = flagValue(command, "--config", "-c");
    const named = name === undefined ? [] : [this.path(command.folder, name)].filter(isFile);
    return named.length > 0 ? named : filesIn(rootOf(this, command), pattern);
  }

  /** The folders in which scripts run `programs` with no config. */
  rootsWithoutConfig(pattern: RegExp, ...programs: string[]): string[] {
    const bare = this.commands(...programs).filter((one) => !this.configsOf(one, pattern)[0]);
    return [...new Set(bare.map((command) => rootOf(this, command)))];
  }

  /** The configs of `programs`, with a new file `name` wherever scripts run them without one. */
  configsOrNew(pattern: RegExp, programs: string[], name: string, text: string): string[] {
    const created = this.rootsWithoutConfig(pattern, ...programs)
      .map((root) => path.join(root, name))
      .filter((file) => this.create(file, text));
    return [...this.configs(pattern, ...programs), ...created];
  }

  /** The nearest such config in a folder above, which a new one here would hide. */
  inheritedConfig(pattern: RegExp, manifestKey?: string): string | undefined {
    for (const folder of [...foldersUpFrom(this.folder)].slice(1)) {
      const outer = new Package(folder, this.plan);
      const planned = this.plan.changes
        .map(({ file }) => file)
        .filter((file) => path.dirname(file) === folder && pattern.test(path.basename(file)));
      const [file] = [...planned, ...filesIn(folder, pattern)];
      if (file) return file;
      if (manifestKey && isFile(outer.manifestFile) && manifestKey in outer.manifest)
        return outer.manifestFile;
    }
    return undefined;
  }

  /** Whether a config above serves this package. It is an obstacle unless it names `entry`. */
  reliesOnInherited(entry: string, pattern: RegExp, manifestKey?: string): boolean {
    const file = this.inheritedConfig(pattern, manifestKey);
    if (file && !this.plan.readIfText(file)?.includes(entry))
      this.plan.ask(
        `${this.plan.nameOf(file)} serves this package, and lacks ${entry}.`,
        "Install Pipewright for that folder, and run this there.",
      );
    return file !== undefined;
  }

  /** The configs of a tool that also reads a key of package.json. */
  configsOrKey(pattern: RegExp, key: string, ...programs: string[]): string[] {
    return [
      ...this.configs(pattern, ...programs),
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

  create(name: string, text: string): boolean {
    return this.plan.edit(this.path(name), `Create it, with:\n${text}`, () => text);
  }

  scripts(): Script[] {
    const { revision } = this.plan;
    if (this.known?.revision !== revision) this.known = { revision, scripts: scriptsOf(this) };
    return this.known.scripts;
  }

  /** `change` gives the splices that a command needs in its script. */
  editScripts(change: (command: Command, script: Script) => Splice[]): void {
    for (const script of this.scripts()) {
      const splices = script.commands.flatMap((one) => quotedIfBare(one, change(one, script)));
      if (splices.length > 0 && !script.change(splices))
        this.scriptNeeds(script.name, this.plan.obstacles.at(-1) ?? "");
    }
  }

  /** Tells the user of something to do in this package. */
  ask(step: string): void {
    this.plan.steps.add(`${this.plan.nameOf(this.manifestFile)}: ${step}`);
  }

  /** The obstacles that `work` meets are those of `programs`. */
  concerning<Result>(programs: string[], work: () => Result): Result {
    const count = this.plan.obstacles.length;
    const result = work();
    for (const program of programs)
      this.obstacles.set(program, [
        ...this.obstaclesOf(program),
        ...this.plan.obstacles.slice(count),
      ]);
    return result;
  }

  obstaclesOf(program: string): string[] {
    return this.obstacles.get(program) ?? [];
  }

  scriptNeeds(name: string, need: string): void {
    this.needs.set(name, [...this.needsOf(name), need]);
  }

  needsOf(script: string): string[] {
    return this.needs.get(script) ?? [];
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
