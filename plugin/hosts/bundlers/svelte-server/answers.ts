import type {
  CodeAction,
  CompletionList,
  Diagnostic,
  Hover,
  Position,
  SymbolInformation,
  TextDocumentIdentifier,
  TextEdit,
  WorkspaceEdit,
} from "vscode-languageserver";
import { placeAll, type Kind, type Problem } from "../../../compiler/targets/check/diagnostics";
import { namesScaffolding } from "../../../compiler/targets/check/projection";
import type { Range } from "../../../compiler/text/code";
import type { ProjectedFile, ProjectedFiles } from "./projected-file";
import type { Server } from "./server";

const FIRST_SEMANTIC_CODE = 2000;
const REFUSAL = "This change would reach into a pipeline, or into code with a syntax error.";

/** Keeps our text out of what the server shows and writes. */
export function moveAnswers(server: Server, files: ProjectedFiles): void {
  function after<Answer>(
    [module, path]: [string, string],
    change: (answer: Answer, file: ProjectedFile | undefined, position: Position) => Answer,
  ): void {
    server.wrap<unknown, [TextDocumentIdentifier, Position], Promise<Answer>>(
      module,
      path,
      (ask) =>
        async function (...args) {
          const answer = await ask.apply(this, args);
          return answer && change(answer, files.get(args[0].uri), args[1]);
        },
    );
  }
  const request = (name: string): [string, string] => [
    "./plugins/PluginHost",
    `PluginHost.prototype.${name}`,
  ];
  const isWritten = (name: string, file?: ProjectedFile): boolean =>
    !namesScaffolding(name, file?.projection ?? null);
  const isSafe = (edit: WorkspaceEdit | undefined): boolean =>
    editsIn(edit).every(([uri, edits]) =>
      edits.every((one) => isWritten(one.newText) && leavesPipesAlone(one, files.get(uri))),
    );

  after<Diagnostic[]>(
    [
      "./plugins/typescript/features/DiagnosticsProvider",
      "DiagnosticsProviderImpl.prototype.getDiagnostics",
    ],
    (all, file) => (file ? placedInSource(all, file) : all),
  );
  after<CompletionList>(request("getCompletions"), (list, file) => ({
    ...list,
    items: list.items.filter(({ label }) => isWritten(label, file)),
  }));
  after<SymbolInformation[]>(request("getDocumentSymbols"), (symbols, file) =>
    symbols.filter(({ name }) => isWritten(name, file)),
  );
  after<Hover>(request("doHover"), (hover, file) =>
    file && typeof hover.contents === "string"
      ? { ...hover, contents: file.view.inUsersWords(hover.contents) }
      : hover,
  );

  after<CodeAction[]>(request("getCodeActions"), (actions) =>
    actions.filter(({ edit }) => isSafe(edit)),
  );
  after<CodeAction>(request("resolveCodeAction"), (action) =>
    isSafe(action.edit) ? action : { ...action, edit: undefined },
  );
  // The server shows a string as an error.
  after<WorkspaceEdit | string>(request("executeCommand"), (edit) =>
    typeof edit === "string" || isSafe(edit) ? edit : REFUSAL,
  );
  after<WorkspaceEdit | null>(request("rename"), (edit, file, position) => {
    if (file?.view.nameToText(file.offsetAt(position)) === null) return null;
    // Our text repeats the target of a `|>=`.
    const changes = editsIn(edit).map(([uri, edits]): [string, TextEdit[]] => [
      uri,
      [...new Map(edits.map((one) => [JSON.stringify(one.range), one])).values()],
    ]);
    return { changes: Object.fromEntries(changes) };
  });
}

function editsIn(edit: WorkspaceEdit | null | undefined): [string, TextEdit[]][] {
  const inDocuments = (edit?.documentChanges ?? []).flatMap((change): [string, TextEdit[]][] =>
    "edits" in change ? [[change.textDocument.uri, change.edits as TextEdit[]]] : [],
  );
  return [...Object.entries(edit?.changes ?? {}), ...inDocuments];
}

/** The server reworks TypeScript's edits, so they cannot be checked against our text. */
function leavesPipesAlone({ range, newText }: TextEdit, file: ProjectedFile | undefined): boolean {
  if (!file) return true;
  const { faults, pipelines = [] } = file.projection.findings;
  const [start, end] = [file.offsetAt(range.start), file.offsetAt(range.end)];
  const touches = (pipeline: Range): boolean => pipeline.start <= end && start <= pipeline.end;
  return faults.length === 0 && !pipelines.some(touches) && !file.view.isGenerated(newText);
}

function placedInSource(all: Diagnostic[], file: ProjectedFile): Diagnostic[] {
  const describe = ({ range, code, message }: Diagnostic): Problem => ({
    ...(file.spanInText(range) as Range),
    code: Number(code),
    message: message as string,
  });
  const moved = all.filter(({ range }) => file.spanInText(range));
  const kindOf = ({ code }: Diagnostic): Kind =>
    Number(code) < FIRST_SEMANTIC_CODE ? "syntactic" : "semantic";
  const placed = (["syntactic", "semantic"] as const).flatMap((kind) =>
    placeAll(
      file.projection,
      kind,
      moved.filter((one) => kindOf(one) === kind),
      describe,
    ),
  );
  // A hint, such as that `require` could be an import, is of no use on our text.
  const isOurHint = (one: Diagnostic | undefined): boolean =>
    one !== undefined && one.severity !== 1 && !file.projection.isCopied(describe(one).start);
  return [
    ...all.filter((one) => !moved.includes(one)),
    ...placed
      .filter(({ original }) => !isOurHint(original))
      .map((problem): Diagnostic => ({
        severity: 1,
        source: "ts",
        ...problem.original,
        range: file.rangeAt(problem),
        code: problem.code,
        message: file.view.inUsersWords(problem.message),
      })),
  ];
}
