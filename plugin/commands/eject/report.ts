import path from "node:path";
import { isTypeScriptFile } from "../../codemods/eject/sites";
import { Lines } from "../../compiler/text/lines";
import { readText } from "../../project/encoding";
import type { Ejection } from "./ejection";
import { configEntriesFor, pipedComponentsIn } from "./leftovers";

/** What is left for the user to do, in sections. */
export function reportOn(ejection: Ejection, inputs: string[]): string {
  const { drafts, gained, unformatted, sources } = ejection;
  const compiled = [...drafts].flatMap(([file, draft]) =>
    draft.compiled.map((offset) => placeIn(file, sources.get(file) as string, offset)),
  );
  const errors = [...gained].flatMap(([file, regions]) => {
    const text = drafts.get(file)?.text ?? readText(file) ?? "";
    return regions
      .flatMap((region) => region.errors)
      .map(
        ({ offset, code, message }) =>
          `${placeIn(file, text, offset)}: TS${code}: ${firstLineOf(message)}`,
      );
  });
  const unknownThens = [...drafts]
    .filter(([, draft]) => draft.hasUnknownThen)
    .map(([file]) => nameOf(file));
  const unchecked = [...drafts]
    .filter(([file, { hints }]) => isTypeScriptFile(file) && !hints)
    .map(([file]) => nameOf(file));
  return [
    section(
      "The types of these files are not checked, which takes a tsconfig.json that has them and TypeScript 5.4 or later:",
      unchecked,
    ),
    section(
      "These await or yield where no constant can stand, so they are written as the compiler writes them. Their places before ejecting:",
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
    section(
      "Components are left alone. Rewrite the pipes in these by hand:",
      pipedComponentsIn(inputs),
    ),
    section(
      "Once no file has pipes, remove Pipewright from these lines:",
      configEntriesFor([...sources.keys()]),
    ),
  ].join("");
}

function section(heading: string, lines: string[]): string {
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
