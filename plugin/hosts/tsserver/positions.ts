import type ts from "typescript";
import { Answers } from "./answers";
import type { ViewOf } from "./documents";

type Method = (fileName: string, position: number, ...rest: unknown[]) => unknown;

/** The given methods, each taking a file and a position in its source, and answering in the source. */
export function atPositions<Name extends keyof ts.LanguageService>(
  names: readonly Name[],
  serviceFor: (fileName: string) => ts.LanguageService,
  viewOf: ViewOf,
  way: "toText" | "nameToText" = "toText",
): Pick<ts.LanguageService, Name> {
  const answers = new Answers(viewOf);
  const wrap =
    (name: Name): Method =>
    (fileName, position, ...rest) => {
      const view = viewOf(fileName);
      const inText = view ? view[way](position) : position;
      if (inText === null) return undefined;
      const methods = serviceFor(fileName) as unknown as Record<Name, Method>;
      return answers.moved(methods[name](fileName, inText, ...rest), fileName);
    };
  return Object.fromEntries(names.map((name) => [name, wrap(name)])) as unknown as Pick<
    ts.LanguageService,
    Name
  >;
}
