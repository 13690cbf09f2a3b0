import type ts from "typescript";
import { namesScaffolding } from "../../targets/check/projection";
import type { Slot } from "../../text/rewritten";
import type { TypeScript } from "../typescript/diagnostics";
import { Answers, rangeOf, spanOf } from "./answers";
import type { Documents } from "./documents";
import { atPositions } from "./positions";

/** What the editor shows while the user reads and types: hovers, completions, hints and colours. */
export function typingFeatures(
  typescript: TypeScript,
  service: ts.LanguageService,
  documents: Documents,
): Partial<ts.LanguageService> {
  const answers = new Answers(documents.checked);
  const moving = atPositions(
    ["getQuickInfoAtPosition", "getCompletionsAtPosition", "getCompletionEntryDetails"],
    () => service,
    documents.checked,
  );

  function topicInfo(fileName: string, topic: Slot, token: string): ts.QuickInfo | undefined {
    const program = service.getProgram();
    const file = program?.getSourceFile(fileName);
    if (!program || !file) return undefined;
    const holdsTopic = (node: ts.Node): boolean =>
      node.getStart(file) <= topic.start && topic.end <= node.end;
    let node: ts.Node = file;
    for (
      let inner;
      (inner = node.forEachChild((child): ts.Node | undefined =>
        holdsTopic(child) ? child : undefined,
      ));
    )
      node = inner;
    const checker = program.getTypeChecker();
    return {
      kind: typescript.ScriptElementKind.constElement,
      kindModifiers: "",
      textSpan: spanOf(topic.origin),
      displayParts: [
        { kind: "text", text: `(topic) ${token}: ` },
        { kind: "text", text: checker.typeToString(checker.getTypeAtLocation(node), node) },
      ],
    };
  }

  return {
    ...moving,

    getQuickInfoAtPosition(fileName, position, ...rest) {
      const projection = documents.checked(fileName);
      const topic = projection?.topicAt(position);
      if (topic) return topicInfo(fileName, topic, projection?.findings.topicToken ?? "%");
      if (projection && !projection.isCopied(projection.toText(position))) {
        if (!/[\w$]/.test(projection.source.charAt(position - 1))) return undefined;
      }
      return moving.getQuickInfoAtPosition(fileName, position, ...rest);
    },

    getCompletionsAtPosition(fileName, ...rest) {
      const projection = documents.checked(fileName);
      // Moving thousands of entries is wasted on a file without pipes.
      const list = (projection ? moving : service).getCompletionsAtPosition(fileName, ...rest);
      return (
        list && {
          ...list,
          entries: list.entries.filter(({ name }) => !namesScaffolding(name, projection)),
        }
      );
    },

    getSignatureHelpItems(fileName, position, options) {
      const projection = documents.checked(fileName);
      const help = service.getSignatureHelpItems(
        fileName,
        projection?.toText(position) ?? position,
        options,
      );
      if (!help || !projection) return answers.moved(help, fileName);
      // The call must be one that the user wrote, around the cursor.
      const bracket = help.applicableSpan.start - 1;
      const start = projection.rewritten.sourceStart(bracket) + 1;
      if (!projection.isCopied(bracket) || start > position) return undefined;
      const end = Math.max(position, projection.toSource(rangeOf(help.applicableSpan)).end);
      return { ...(answers.moved(help, fileName) ?? help), applicableSpan: spanOf({ start, end }) };
    },

    provideInlayHints(fileName, span, preferences) {
      const projection = documents.checked(fileName);
      if (!projection)
        return (
          answers.moved(service.provideInlayHints(fileName, span, preferences), fileName) ?? []
        );
      const all = service.provideInlayHints(
        fileName,
        { start: 0, length: projection.text.length },
        preferences,
      );
      const hints = all.flatMap((hint) => {
        const around = projection.exactSource({ start: hint.position - 1, end: hint.position + 1 });
        const position = around ? around.start + 1 : -1;
        return position >= span.start && position <= span.start + span.length
          ? { ...hint, position }
          : [];
      });
      return (
        answers.moved(
          hints.sort((a, b) => a.position - b.position),
          fileName,
        ) ?? []
      );
    },

    getEncodedSemanticClassifications(fileName, span, format) {
      const projection = documents.checked(fileName);
      if (!projection) return service.getEncodedSemanticClassifications(fileName, span, format);
      const all = service.getEncodedSemanticClassifications(
        fileName,
        { start: 0, length: projection.text.length },
        format,
      );
      const byStart = new Map<number, number[]>();
      for (let index = 0; index < all.spans.length; index += 3) {
        const [start = 0, length = 0, kind = 0] = all.spans.slice(index, index + 3);
        const place = projection.exactSource(rangeOf({ start, length }));
        if (place && place.end > span.start && place.start < span.start + span.length) {
          byStart.set(place.start, [place.start, length, kind]);
        }
      }
      return {
        ...all,
        spans: [...byStart].sort(([a], [b]) => a - b).flatMap(([, triple]) => triple),
      };
    },
  };
}
