import { createRequire } from "node:module";
import path from "node:path";
import { PipewrightError } from "../../compiler/errors";
import { statOf } from "../../project/files";
import { requireHost } from "../../project/host-version";

/** A TypeScript package that has the native server. */
export interface Installation {
  version: string;
  /** The script that starts the compiler. */
  launcher: string;
  /** Resolves a path that the package exports, such as `./async`. */
  resolve(subpath: string): string;
}

interface Manifest {
  name: string;
  version: string;
  bin?: Record<string, string>;
}

/** The package in the `chosen` folder; or else the project's own, or one beside Pipewright. */
export function findInstallation(root: string, chosen: string | undefined): Installation {
  const file =
    chosen === undefined ? nearestManifest(root) : path.resolve(root, chosen, "package.json");
  if (!statOf(file)) throw new PipewrightError(`--typescript: there is no ${file}.`);
  const load = createRequire(file);
  const { name, version, bin = {} } = load(file) as Manifest;
  const launcher = bin.tsc ?? bin.tsgo;
  if (!launcher) throw new PipewrightError(`${path.dirname(file)} has no TypeScript compiler.`);
  requireHost("`pipewright lsp`", "TypeScript", version, "7.0");
  return {
    version,
    launcher: path.resolve(file, "..", launcher),
    resolve: (subpath) => load.resolve(path.posix.join(name, subpath)),
  };
}

function nearestManifest(root: string): string {
  try {
    return require.resolve("typescript/package.json", { paths: [root, __dirname] });
  } catch {
    throw new PipewrightError(
      `\`pipewright lsp\` found no TypeScript in ${root}. Run \`npm install --save-dev typescript\`.`,
    );
  }
}
