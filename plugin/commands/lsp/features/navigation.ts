import type * as lsp from "vscode-languageserver";
import { NO_COMMAND } from "../capabilities";
import { withAllFiles, withImports, type Features, type Question } from "../question";
import { askAboutName, distinct, linkInSource, locationInSource } from "./places";

type AtCursor = Question<lsp.TextDocumentPositionParams>;

async function locations(question: AtCursor): Promise<unknown> {
  const found = await askAboutName<lsp.Location | (lsp.Location | lsp.LocationLink)[]>(question);
  const moved = [found ?? []]
    .flat()
    .map((place) =>
      "uri" in place ? locationInSource(question, place) : linkInSource(question, place),
    );
  return found && distinct(moved);
}

async function highlights(question: AtCursor): Promise<unknown> {
  const found = await askAboutName<lsp.DocumentHighlight[]>(question);
  const { file } = question;
  if (!found || !file) return found;
  return distinct(
    found.map((highlight) => {
      const range = file.checked.exact(highlight.range);
      return range && { ...highlight, range };
    }),
  );
}

async function workspaceSymbols(question: Question<lsp.WorkspaceSymbolParams>): Promise<unknown> {
  const symbols = await question.forward<lsp.SymbolInformation[]>();
  return symbols?.flatMap((symbol) => {
    const location = locationInSource(question, symbol.location);
    return location ? { ...symbol, location } : [];
  });
}

async function codeLenses(question: Question<lsp.CodeLensParams>): Promise<unknown> {
  const lenses = await question.forward<lsp.CodeLens[]>();
  const { file } = question;
  if (!lenses || !file) return lenses;
  return lenses.flatMap((lens) => {
    const range = file.checked.shown(lens.range);
    return range ? { ...lens, range } : [];
  });
}

async function resolvedLens(question: Question<lsp.CodeLens>): Promise<unknown> {
  const { range } = question.params;
  const start = question.file?.checked.toText(range.start);
  const lens = await question.forward<lsp.CodeLens>(start && { range: { start, end: start } });
  const command = lens?.command;
  // The editor's command that lists places takes a file, a position and the places.
  const [uri, , places] = (command?.arguments ?? []) as [string?, lsp.Position?, lsp.Location[]?];
  if (!command || !places) return { ...lens, range };
  const moved = distinct(places.map((place) => locationInSource(question, place)));
  const counted = command.title.replace(String(places.length), String(moved.length));
  const title =
    moved.length === 1 ? counted.replace(/(?<=reference|implementation)s$/, "") : counted;
  const shown =
    command.command === NO_COMMAND
      ? { command: "" }
      : { ...command, arguments: [uri, range.start, moved] };
  return { ...lens, range, command: { ...shown, title } };
}

/** Definitions, references and searches. Any file's answer may lead into a piped file. */
export const navigationFeatures: Features = {
  "textDocument/definition": withImports(locations),
  "textDocument/typeDefinition": withImports(locations),
  "custom/textDocument/sourceDefinition": withAllFiles(locations),
  "textDocument/implementation": withAllFiles(locations),
  "textDocument/references": withAllFiles(locations),
  "textDocument/documentHighlight": withImports(highlights),
  "workspace/symbol": withAllFiles(workspaceSymbols),
  "textDocument/codeLens": codeLenses,
  "codeLens/resolve": withAllFiles(resolvedLens),
};
