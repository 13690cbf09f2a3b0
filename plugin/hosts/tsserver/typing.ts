import type ts from "typescript";
import { namesScaffolding } from "../../compiler/targets/check/projection";
import { range } from "../../compiler/text/code";
import type { TypeScript } from "../../typescript/diagnostics";
import { Answers, rangeOf, spanOf } from "./answers";
import { withSmallEdits } from "./changes";
import type { Documents } from "./documents";
import { atPositions } from "./positions";
import { typeAt } from "./type-at";

/** What the editor shows at the cursor: hovers, completions and signatures. */
export function typingFeatures(
  typescript: TypeScript,
  service: ts.LanguageService,
  documents: Documents,
): Partial<ts.LanguageService> {
  const answers = new Answers(documents.checked);
  const moving = atPositions(
    ["getQuickInfoAtPosition"],
    () => service,
    documents.checked,
    "nameToText",
  );

  return {
    getQuickInfoAtPosition(fileName, position, ...rest) {
      const file = documents.piped(fileName);
      const topic = file?.topicAt(position);
      if (!file || !topic) return moving.getQuickInfoAtPosition(fileName, position, ...rest);
      const type = file.checked.inUsersWords(typeAt(service, fileName, topic.value));
      return {
        kind: typescript.ScriptElementKind.constElement,
        kindModifiers: "",
        textSpan: spanOf(topic.place),
        displayParts: [{ kind: "text", text: topic.label + type }],
      };
    },

    getCompletionsAtPosition(fileName, position, ...rest) {
      const file = documents.piped(fileName);
      const inText = file?.checked.toText(position) ?? position;
      const all = service.getCompletionsAtPosition(fileName, inText, ...rest);
      if (!all) return undefined;
      const projection = file?.projection ?? null;
      // Of thousands of entries, few have a place to move.
      const entries = all.entries
        .filter(({ name }) => !namesScaffolding(name, projection))
        .filter(
          ({ name, kind }) =>
            kind !== typescript.ScriptElementKind.warning || !file || file.mentions(name),
        )
        .map((entry) => (entry.replacementSpan && answers.moved(entry, fileName)) ?? entry);
      const optionalReplacementSpan = answers.moved(all.optionalReplacementSpan, fileName);
      return { ...all, entries, optionalReplacementSpan };
    },

    getCompletionEntryDetails(fileName, position, name, ...rest) {
      const inText = documents.checked(fileName)?.toText(position) ?? position;
      const details = withSmallEdits(documents).moved(
        service.getCompletionEntryDetails(fileName, inText, name, ...rest),
        fileName,
      );
      // What was left out may declare or import the name already.
      const isInDoubt = details && documents.piped(fileName)?.leavesOut(name);
      return isInDoubt ? { ...details, codeActions: undefined } : details;
    },

    getSignatureHelpItems(fileName, position, options) {
      const file = documents.piped(fileName);
      const inText = file ? file.callToText(position) : position;
      const help =
        inText === null ? undefined : service.getSignatureHelpItems(fileName, inText, options);
      if (!help || !file) return answers.moved(help, fileName);
      // The arguments may start or end with a piped value, which was written before the call.
      const { start, end } = rangeOf(help.applicableSpan);
      const bracket = file.checked.exact(range(start - 1, start));
      if (!bracket || bracket.end > position) return undefined;
      const last = Math.max(position, file.checked.toSource(range(start, end)).end);
      const applicableSpan = spanOf(range(bracket.end, last));
      return { ...(answers.moved(help, fileName) ?? help), applicableSpan };
    },
  };
}
