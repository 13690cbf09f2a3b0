// svelte-check and `astro check` are language servers with a printer.
import { placeAll, type Problem } from "../../../../compiler/targets/check/diagnostics";
import type { Projection } from "../../../../compiler/targets/check/projection";
import { Lines } from "../../../../compiler/text/lines";
import type { View } from "../view";

interface Position {
  line: number;
  character: number;
}

interface Diagnostic {
  range: { start: Position; end: Position };
  message: string;
  severity?: number;
  code?: string | number;
  source?: string;
}

interface CheckedFile {
  filePath: string;
  text: string;
  diagnostics: Diagnostic[];
}

type Writer = (workspace: unknown, writer: unknown, files: CheckedFile[]) => unknown;

interface Checker {
  check(file: string): Promise<Diagnostic[]>;
  printErrors(file: string, diagnostics: Diagnostic[], root?: string): string;
  language: {
    scripts: { get(uri: unknown, ...rest: unknown[]): { snapshot: object } | undefined };
  };
}

const ERROR = 1;

/** svelte-check prints, counts and exits by what this is given. */
export function writeDiagnostics(own: Writer, view: View): Writer {
  return (workspace, writer, files) =>
    own(
      workspace,
      writer,
      files.map((file) => {
        const projection =
          file.diagnostics.length > 0 ? view.projectionOf(file.filePath) : undefined;
        if (!projection) return file;
        return {
          ...file,
          text: projection.source,
          diagnostics: inSource(file.diagnostics, projection),
        };
      }),
    );
}

/** The checker of Volar's kit, which Astro's is. */
export function createTypeScriptCheckerWorker(
  own: (...args: unknown[]) => Checker,
  view: View,
): typeof own {
  return (...args) => {
    const checker = own(...args);
    const { scripts } = checker.language;
    const [check, printErrors] = [checker.check.bind(checker), checker.printErrors.bind(checker)];
    checker.check = async (file) => {
      const diagnostics = await check(file);
      const projection = diagnostics.length > 0 ? view.projectionOf(file) : undefined;
      return projection ? inSource(diagnostics, projection) : diagnostics;
    };
    checker.printErrors = (file, ...rest) => {
      const source = view.sourceOf(file);
      if (source === undefined) return printErrors(file, ...rest);
      // It takes the text for its frames from the script.
      const get = scripts.get.bind(scripts);
      const snapshot = {
        getText: (start: number, end: number) => source.slice(start, end),
        getLength: () => source.length,
      };
      scripts.get = (...lookUp) => ({ ...get(...lookUp), snapshot });
      try {
        return printErrors(file, ...rest);
      } finally {
        scripts.get = get;
      }
    };
    return checker;
  };
}

function inSource(diagnostics: Diagnostic[], projection: Projection): Diagnostic[] {
  const text = new Lines(projection.text);
  const offsetAt = ({ line, character }: Position): number =>
    text.offsetAt({ line, column: character });
  const positionAt = (offset: number): Position => {
    const { line, column } = projection.sourceLines.positionAt(offset);
    return { line, character: column };
  };
  const describe = ({ range, code, message }: Diagnostic): Problem => ({
    start: offsetAt(range.start),
    end: offsetAt(range.end),
    code: Number(code) || 0,
    message,
  });
  // A framework's own warnings have names, and no `@ts-` comment silences them.
  const typescripts = diagnostics.filter(({ code }) => Number(code));
  const frameworks = diagnostics.filter(
    (found) =>
      !Number(found.code) &&
      (found.severity === ERROR || projection.isCopied(describe(found).start)),
  );
  return [
    ...placeAll(projection, "syntactic", [], describe),
    ...placeAll(projection, "semantic", typescripts, describe),
    ...placeAll(projection, "other", frameworks, describe),
  ].map(({ start, end, code, message, original }) => ({
    ...(original ?? { severity: ERROR, source: "ts", code }),
    message: projection.inUsersWords(message),
    range: { start: positionAt(start), end: positionAt(end) },
  }));
}
