// A function that several ejected files need is written once, in a module of its own.
import path from "node:path";
import {
  exportedHelper,
  HELPERS_MODULE,
  SUMMARIES,
  type HelperKind,
} from "../../codemods/eject/helper-functions";
import { isTypeScriptFile } from "../../codemods/eject/sites";
import { newlineOf } from "../../compiler/text/lines";
import { readText } from "../../project/encoding";
import { isInside } from "../../project/files";
import { filesAbove, foldersUpFrom } from "../../project/folders";
import type { OtherChange, Script } from "../rewrite-files";

export interface SharedModule extends OtherChange {
  users: Script[];
}

/** `needs` has the functions that each script could import. */
export function sharedModulesFor(needs: Map<Script, HelperKind[]>): SharedModule[] {
  const groups = new Map<string, Script[]>();
  for (const [script, kinds] of needs) {
    if (kinds.length === 0 || /\.cts$/.test(script.filename)) continue;
    const key = groupOf(script);
    groups.set(key, [...(groups.get(key) ?? []), script]);
  }
  return [...groups.values()].flatMap((users) => {
    const kinds = users.flatMap((script) => needs.get(script) ?? []);
    const { realPath, filename, text } = users[0] as Script;
    const folder = [...foldersUpFrom(path.dirname(realPath))].find((above) =>
      users.every((user) => isInside(above, user.realPath)),
    ) as string;
    const file = path.join(folder, HELPERS_MODULE + extensionFor(filename));
    const before = readText(file);
    const has = (kind: HelperKind): boolean => before?.includes(SUMMARIES[kind]) ?? false;
    const isWorthIt =
      before === undefined
        ? new Set(kinds).size < kinds.length
        : (Object.keys(SUMMARIES) as HelperKind[]).some(has);
    if (!isWorthIt) return [];
    const added = [...new Set(kinds)]
      .filter((kind) => !has(kind))
      .map((kind) =>
        `${exportedHelper(kind, isTypeScriptFile(filename))}\n`.replaceAll(
          "\n",
          newlineOf(before ?? text),
        ),
      );
    const after = [...(before === undefined ? [] : [before]), ...added].join(
      newlineOf(before ?? text),
    );
    return { path: file, before, after, users };
  });
}

/** A module stays in its package, and under the same folder of that, which a build may have as its root. */
function groupOf({ realPath, filename }: Script): string {
  const [root = path.resolve("package.json")] = ["package.json", "tsconfig.json"]
    .flatMap((name) => filesAbove(realPath, name))
    .sort((a, b) => path.dirname(b).length - path.dirname(a).length);
  const [top] = path.relative(path.dirname(root), path.dirname(realPath)).split(path.sep);
  return [path.dirname(root), top, extensionFor(filename)].join("\n");
}

function extensionFor(filename: string): string {
  return /\.m[jt]s$/.exec(filename)?.[0] ?? (isTypeScriptFile(filename) ? ".ts" : ".js");
}
