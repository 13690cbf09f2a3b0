// Whether the tools of a project can read the pipes that it is about to get.
import path from "node:path";
import { isFile } from "../../project/files";
import { filesAbove, projectRootOf } from "../../project/folders";
import { filesReadWithoutPipes } from "../../setup/config-files";
import { warningsFor } from "../../setup/set-up";

const CONFIG_FILE = /(?:^|[\\/])(?:[^\\/]+\.config|\.\w+rc)\.\w+$/;

const reasonsByFolder = new Map<string, Map<string, string>>();

/** Why a file has to stay free of pipes, if it has to. */
export function reasonToStayPlain(file: string): string | undefined {
  if (CONFIG_FILE.test(file)) return "a tool reads its config file without Pipewright";
  for (const folder of packagesAround(file)) {
    const reasons = reasonsByFolder.get(folder) ?? filesReadWithoutPipes(folder);
    reasonsByFolder.set(folder, reasons);
    if (reasons.has(file)) return reasons.get(file);
  }
  return undefined;
}

/** A line for each thing that would fail on these files, once they have pipes. */
export function warningsAbout(files: string[]): string[] {
  const projects = new Set(files.flatMap((file) => packagesAround(file).slice(0, 1)));
  return [...projects].flatMap(warningsFor);
}

/** The root of the workspace, and the file's own package, which need not be a member. */
function packagesAround(file: string): string[] {
  const [nearest] = filesAbove(file, "package.json");
  const root = projectRootOf(path.dirname(file));
  return [...new Set([root, path.dirname(nearest ?? file)])].filter((folder) =>
    isFile(path.join(folder, "package.json")),
  );
}
