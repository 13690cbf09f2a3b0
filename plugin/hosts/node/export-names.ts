// Node finds the names that `import` may take from CommonJS by reading its text.
import { createRequire } from "node:module";
import type { Runnable } from "./job";
import { isOurs, typeScriptTarget } from "./resolution";
import { toRunnable, toStandIn } from "./runnable";
import { HAND_OVER, NO_COVERAGE, withoutHashbang } from "./syntax";

/** `module.exports = require("a")`, and `...require("a")`, which also stands for `export *`. */
const PASSED_ON = /(?:\.\.\.|module\.exports\s*=\s*)require\(\s*(["'])(.+?)\1\s*\)/g;

export function passesOnExports({ code }: Runnable): boolean {
  return code.search(PASSED_ON) >= 0;
}

/**
 * A text that hands the file to `require`. Its code follows out of reach, for Node to read, and so
 * does that of each compiled file whose exports it passes on: Node would read those from the disk.
 */
export function handedToRequire(filename: string, runnable: Runnable): string {
  const texts: string[] = [];
  const onDisk: string[] = [];
  const seen = new Set([filename]);
  const add = (file: string, { code }: Runnable): void => {
    texts.push(`(function () {${withoutHashbang(code)}\n});`);
    for (const [, , specifier = ""] of code.matchAll(PASSED_ON)) {
      const target = resolved(specifier, file);
      if (!target || seen.has(target)) continue;
      seen.add(target);
      const compiled = isOurs(target) && toRunnable(target);
      if (compiled) add(target, compiled.format === "module" ? toStandIn(target) : compiled);
      else onDisk.push(`...require("${target.replaceAll("\\", "/")}")`);
    }
  };
  add(filename, runnable);
  return `${HAND_OVER}${texts.join("")}module.exports = { ${onDisk.join(", ")} };${NO_COVERAGE}`;
}

function resolved(specifier: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(typeScriptTarget(specifier, importer) ?? specifier);
  } catch {
    // If the code does require it, Node says that it is missing.
    return undefined;
  }
}
