import {
  DiagnosticSeverity,
  type Diagnostic,
  type DocumentDiagnosticParams,
  type FullDocumentDiagnosticReport,
} from "vscode-languageserver";
import type { Warning } from "../../../editing/fallbacks";
import {
  placeAll,
  placeOf,
  type Kind,
  type Problem,
} from "../../../compiler/targets/check/diagnostics";
import type { MappedFile, Positions } from "../mapping";
import { withImports, type Features, type Question } from "../question";
import { isHelpersUri } from "./places";

export const DIAGNOSTIC = "textDocument/diagnostic";

const SOURCE = "pipewright";
const KINDS: Kind[] = ["syntactic", "semantic", "other"];
/** The parser's errors have codes below this. */
const FIRST_TYPE_ERROR = 2000;

/** A diagnostic at its place in the source, and the server's own, if it is not one of ours. */
export interface Finding {
  shown: Diagnostic;
  original?: Diagnostic;
}

export async function findings(question: Question<DocumentDiagnosticParams>): Promise<Finding[]> {
  const report = await question.forward<FullDocumentDiagnosticReport>(
    { previousResultId: undefined },
    DIAGNOSTIC,
  );
  const originals = report?.items ?? [];
  const { file } = question;
  if (!file)
    return originals.map((original) => ({ original, shown: withRelated(question, original) }));

  const { piped, checked } = file;
  const placed = KINDS.flatMap((kind) => {
    const ofKind = originals.filter((original) => kindOf(file, original) === kind);
    return placeAll(piped.projection, kind, ofKind, (original) =>
      problemOf(file.checked.text, original),
    );
  });
  const moved = placed
    .filter(({ code }) => !piped.doubts(code))
    .map(({ original, code, message, ...place }) => {
      const base = original
        ? withRelated(question, original)
        : { severity: DiagnosticSeverity.Error, source: SOURCE };
      const range = checked.source.rangeAt(place);
      return {
        original,
        shown: { ...base, range, code, message: checked.view.inUsersWords(message) },
      };
    });
  return [...moved, ...piped.warnings().map((warning) => ({ shown: diagnosticOf(file, warning) }))];
}

function diagnosticOf({ checked }: MappedFile, { code, message, ...place }: Warning): Diagnostic {
  const range = checked.source.rangeAt(place);
  return { range, code, message, severity: DiagnosticSeverity.Warning, source: SOURCE };
}

/** The server does not say which stage found a diagnostic. Null for a suggestion about generated text. */
function kindOf(
  { piped, checked }: MappedFile,
  { code, severity, range }: Diagnostic,
): Kind | null {
  if (severity === DiagnosticSeverity.Hint) return checked.shown(range) && "other";
  const mayBeSyntactic =
    piped.projection.findings.faults.length > 0 && Number(code) < FIRST_TYPE_ERROR;
  return mayBeSyntactic ? "syntactic" : "semantic";
}

export function problemOf(positions: Positions, { range, code, message }: Diagnostic): Problem {
  const text = typeof message === "string" ? message : message.value;
  return { ...positions.offsetsOf(range), code: Number(code), message: text };
}

function withRelated(question: Question<unknown>, diagnostic: Diagnostic): Diagnostic {
  const relatedInformation = diagnostic.relatedInformation?.flatMap((related) => {
    const { uri, range } = related.location;
    const file = question.fileAt(uri);
    if (!file) return isHelpersUri(uri) ? [] : related;
    const place = placeOf(
      file.piped.projection,
      problemOf(file.checked.text, { range, code: 0, message: related.message }),
    );
    if (!place) return [];
    const location = { uri, range: file.checked.source.rangeAt(place) };
    return { location, message: file.checked.view.inUsersWords(related.message) };
  });
  return { ...diagnostic, relatedInformation };
}

export const diagnosticFeatures: Features = {
  [DIAGNOSTIC]: withImports<DocumentDiagnosticParams>(async (question) => ({
    kind: "full",
    items: (await findings(question)).map(({ shown }) => shown),
  })),
};
