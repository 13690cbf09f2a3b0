import { readFileSync } from "node:fs";
import path from "node:path";
import { isFile } from "../../project/files";
import { foldersUpFrom } from "../../project/folders";
import { UsageError } from "../../project/usage-error";
import { runChild, type ChildOptions, type Ending } from "../child";

const IS_WINDOWS = process.platform === "win32";
const SCRIPT = /\.[cm]?js$/;

/** The file that a package manager's .cmd file runs: https://github.com/npm/cmd-shim */
const SHIM_TARGET = /"%(?:dp0%|~dp0)\\([^"]+)"\s+%\*/;

/** A command, found as a script of the project would find it. */
export class Program {
  /** Without a folder or an extension. */
  readonly name: string;
  private readonly words: [file: string, ...args: string[]];
  private readonly searchPath: string;

  constructor(command: string) {
    this.name = path.basename(command).replace(/\.(?:[cm]?js|cmd|exe)$/i, "");
    const own = [...foldersUpFrom(process.cwd())].map((at) => path.join(at, "node_modules/.bin"));
    this.searchPath = [...own, process.env.PATH].join(path.delimiter);
    const file = command === "node" ? process.execPath : this.find(command);
    if (!file)
      throw new UsageError(`${command} is not installed in this project, nor on the path.`);
    this.words = wordsToStart(file);
  }

  run(args: string[], options: ChildOptions = {}): Promise<Ending> {
    const [file, ...first] = this.words;
    const pathKey = Object.keys(process.env).find((key) => /^path$/i.test(key)) ?? "PATH";
    const env = { ...process.env, [pathKey]: this.searchPath, ...options.env };
    return runChild(file, [...first, ...args], { ...options, env });
  }

  private find(command: string): string | undefined {
    const isPath = command !== path.basename(command);
    const folders = isPath ? ["."] : this.searchPath.split(path.delimiter);
    const endings = IS_WINDOWS && !path.extname(command) ? [".exe", ".cmd"] : [""];
    return folders
      .flatMap((folder) => endings.map((ending) => path.resolve(folder, command + ending)))
      .find(isFile);
  }
}

/** Windows runs a .cmd file only through a shell, which would read the arguments again. */
function wordsToStart(file: string): [string, ...string[]] {
  if (!/\.cmd$/i.test(file)) return SCRIPT.test(file) ? [process.execPath, file] : [file];
  const target = SHIM_TARGET.exec(readFileSync(file, "utf8"))?.[1];
  if (!target) throw new UsageError(`Cannot tell which program ${file} starts. Name that one.`);
  const real = path.resolve(file, "..", target);
  return /\.exe$/i.test(real) ? [real] : [process.execPath, real];
}
