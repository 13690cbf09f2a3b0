import type ts from "typescript";
import { stepTypeLabel } from "../../editing/step-types";
import type { TypeScript } from "../../typescript/diagnostics";
import { Answers, rangeOf } from "./answers";
import type { Documents } from "./documents";
import { typeAt } from "./type-at";

export interface Preferences extends ts.UserPreferences {
  /** Whether inlay hints give the type after each step. Default: `true`. */
  pipewrightStepTypes?: boolean;
}

/** What the editor lays over the text: inlay hints and colours. */
export function annotationFeatures(
  typescript: TypeScript,
  service: ts.LanguageService,
  documents: Documents,
): Partial<ts.LanguageService> {
  const answers = new Answers(documents.checked);
  return {
    provideInlayHints(fileName, span, preferences: Preferences | undefined) {
      const file = documents.piped(fileName);
      if (!file) {
        const hints = service.provideInlayHints(fileName, span, preferences);
        return answers.moved(hints, fileName) ?? [];
      }
      const { start, end } = rangeOf(span);
      const isAsked = (position: number): boolean => start <= position && position <= end;
      const whole = { start: 0, length: file.checked.text.length };
      const hints = service.provideInlayHints(fileName, whole, preferences).flatMap((hint) => {
        const position = file.checked.hintToSource(hint.position);
        return position !== null && isAsked(position) ? { ...hint, position } : [];
      });
      const steps = preferences?.pipewrightStepTypes === false ? [] : file.stepTypes();
      for (const { position, value } of steps.filter((step) => isAsked(step.position))) {
        const text = stepTypeLabel(typeAt(service, fileName, value));
        hints.push({ text, position, kind: typescript.InlayHintKind.Type, whitespaceBefore: true });
      }
      hints.sort((a, b) => a.position - b.position);
      return answers.moved(hints, fileName) ?? [];
    },

    getEncodedSemanticClassifications(fileName, span, format) {
      const view = documents.checked(fileName);
      if (!view) return service.getEncodedSemanticClassifications(fileName, span, format);
      const whole = { start: 0, length: view.text.length };
      const all = service.getEncodedSemanticClassifications(fileName, whole, format);
      const byStart = new Map<number, number[]>();
      for (let index = 0; index < all.spans.length; index += 3) {
        const [start = 0, length = 0, kind = 0] = all.spans.slice(index, index + 3);
        const place = view.exact(rangeOf({ start, length }));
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
