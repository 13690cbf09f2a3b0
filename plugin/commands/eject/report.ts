import path from "node:path";
import { isTypeScriptFile } from "../../codemods/eject/sites";
import { Lines } from "../../compiler/text/lines";
import { readText } from "../../project/encoding";
import type { Draft, Ejection } from "./ejection";

/** What is left for the user to do, in sections. */
export function reportOn(ejection: Ejection): string {
  const { gained, unformatted } = ejection;
  const drafts = [...ejection.drafts.values()];
  const namesOf = (some: Draft[]): string[] => [
    ...new Set(some.map(({ script }) => nameOf(script.realPath))),
  ];
  const compiled = drafts.flatMap(({ script, compiled }) =>
    compiled.map((offset) => placeIn(script.realPath, script.text, offset)),
  );
  const errors = [...gained].flatMap(([file, regions]) => {
    const text =
      drafts.find(({ script }) => script.realPath === file)?.text ?? readText(file) ?? "";
    return regions
      .flatMap((region) => region.errors)
      .map(({ offset, code, message }) =>
        code
          ? `${placeIn(file, text, offset)}: TS${code}: ${firstLineOf(message)}`
          : `${nameOf(file)}: ${message}`,
      );
  });
  const unknownThens = namesOf(drafts.filter(({ hasUnknownThen }) => hasUnknownThen));
  const unchecked = namesOf(
    drafts.filter(({ script, hints }) => isTypeScriptFile(script.filename) && !hints),
  );
  return [
    section(
      "The types of these files are not checked, which takes a tsconfig.json that has them and TypeScript 5.4 or later:",
      unchecked,
    ),
    section(
      "These need a constant where none can stand, or would move a comment such as @ts-ignore, so they are written as the compiler writes them. Their places before ejecting:",
      compiled,
    ),
    section(
      'No type shows whether each `?.then` in these files is on a promise, so it goes through a function that takes any value. If all are promises, set "thenChains": false before you eject:',
      unknownThens,
    ),
    section(
      "Prettier failed on these files, so they are not formatted:",
      [...unformatted].map(([file, reason]) => `${nameOf(file)}: ${firstLineOf(reason)}`),
    ),
    section("The ejected code has new type errors, which need your hand:", errors),
  ].join("");
}

export function section(heading: string, lines: string[]): string {
  return lines.length === 0 ? "" : `\n${heading}\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

function nameOf(file: string): string {
  return path.relative(".", file);
}

function placeIn(file: string, text: string, offset: number): string {
  const { line, column } = new Lines(text).positionAt(offset);
  return `${nameOf(file)}:${line + 1}:${column + 1}`;
}

function firstLineOf(message: string): string {
  return message.split("\n", 1)[0] as string;
}
