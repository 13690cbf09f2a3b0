// What a project still has of Pipewright once its scripts are ejected.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { statOf } from "../../project/files";
import { foldersUpFrom, projectRootOf } from "../../project/folders";

const CONFIG =
  /^(?:package\.json|[tj]sconfig.*\.json|deno\.jsonc?|bunfig\.toml|nest-cli\.json|nodemon\.json|\.[\w-]+rc(?:\.\w+)?|.+\.(?:config|conf|workspace)(?:\.\w+)+)$/;
const EDITOR_CONFIGS = [".vscode/settings.json", ".vscode/extensions.json"];
const MENTION = /pipewright|\btspc\b|ts-patch/i;
const REPLACEMENTS: [RegExp, string][] = [
  // Without -b, tsc checks nothing in a tsconfig.json that has only references.
  [/pipewright check[^&|;]* (?:-b|--build)\b/, "use tsc -b"],
  [/pipewright check(?![^&|;]* (?:-b|--build)\b)/, "use tsc --noEmit"],
  [/pipewright build/, "use tsc"],
  [/pipewright exec/, "call the tool itself"],
  [/pipewright run/, "use node, or tsx"],
  [/\btspc\b/, "use tsc"],
  [/pipewright\/jest/, "name the transformer itself"],
  [/^(?!.*pipewright).*ts-patch/, "unless another plugin needs it"],
];

/** A line for each config entry that names Pipewright, in the projects that hold `files`. */
export function configEntriesFor(files: string[]): string[] {
  const folders = new Set(files.flatMap((file) => projectFoldersAbove(path.dirname(file))));
  return [...folders].sort().flatMap(configFilesIn).flatMap(entriesIn);
}

/** Up to the root of the repository, or else to the outermost package. */
function projectFoldersAbove(folder: string): string[] {
  const folders = [...foldersUpFrom(folder)];
  return folders.slice(0, folders.indexOf(projectRootOf(folder)) + 1);
}

function configFilesIn(folder: string): string[] {
  const editors = EDITOR_CONFIGS.map((name) => path.join(folder, name));
  return [...filesIn(folder, CONFIG), ...editors.filter((file) => statOf(file))];
}

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(folder).filter((name) => pattern.test(name));
  return names
    .sort()
    .map((name) => path.join(folder, name))
    .filter((file) => statOf(file)?.isFile());
}

function entriesIn(file: string): string[] {
  const text = readFileSync(file, "utf8");
  if (!MENTION.test(text)) return [];
  // The plugin may be imported under any name.
  const imports = text.matchAll(/(\w+)\s*(?:from\s*|=\s*require\()["']pipewright\b/g);
  const mention = new RegExp(
    [MENTION.source, ...[...imports].map(([, name]) => `\\b${name}\\b`)].join("|"),
    "i",
  );
  return text.split(/\r?\n/).flatMap((line, index) => {
    if (!mention.test(line)) return [];
    const notes = REPLACEMENTS.filter(([pattern]) => pattern.test(line)).map(
      ([, note]) => `  (${note})`,
    );
    return `${path.relative(".", file)}:${index + 1}: ${line.trim()}${notes.join("")}`;
  });
}
