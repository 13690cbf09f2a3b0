import {
  InlayHintKind,
  SemanticTokensBuilder,
  type Hover,
  type HoverParams,
  type InlayHint,
  type InlayHintParams,
  type MarkupContent,
  type Position,
  type Range,
  type SemanticTokens,
} from "vscode-languageserver";
import { stepTypeLabel } from "../../../editing/step-types";
import type { MappedFile } from "../mapping";
import { withImports, type Features, type Question } from "../question";
import { askAboutName, compare, distinct, locationInSource } from "./places";

const ALL_TOKENS = "textDocument/semanticTokens/full";
const NUMBERS_PER_TOKEN = 5;

async function hover(question: Question<HoverParams>): Promise<Hover | null> {
  const { file, params, workspace } = question;
  if (!file) return question.forward();
  const { checked } = file;
  const topic = file.piped.topicAt(checked.source.offsetAt(params.position));
  if (topic) {
    const [type] = await workspace.api.typesAt(file, [topic.value]);
    if (!type) return null;
    const contents: MarkupContent =
      workspace.capabilities.textDocument?.hover?.contentFormat?.[0] === "markdown"
        ? { kind: "markdown", value: `\`\`\`typescript\n${topic.label}${type}\n\`\`\`\n` }
        : { kind: "plaintext", value: topic.label + type };
    return { contents, range: checked.source.rangeAt(topic.place) };
  }
  const found = await askAboutName<{ contents: MarkupContent; range?: Range }>(question);
  const range = found?.range && checked.shown(found.range);
  if (!found || range === null) return null;
  const value = checked.view.inUsersWords(found.contents.value);
  return { ...found, range, contents: { ...found.contents, value } };
}

async function inlayHints(question: Question<InlayHintParams>): Promise<InlayHint[] | null> {
  const { file, params } = question;
  const withLinks = (hint: InlayHint): InlayHint => {
    if (typeof hint.label === "string") return hint;
    const label = hint.label.map(({ location, ...part }) => ({
      ...part,
      location: (location && locationInSource(question, location)) ?? undefined,
    }));
    return { ...hint, label };
  };
  if (!file) return (await question.forward<InlayHint[]>())?.map(withLinks) ?? null;

  // The lines asked about may lie anywhere in the text.
  const { text, source, view } = file.checked;
  const range = text.rangeAt({ start: 0, end: view.text.length });
  const hints = ((await question.forward<InlayHint[]>({ range })) ?? []).map((hint) => {
    const offset = view.hintToSource(text.offsetAt(hint.position));
    if (offset === null || view.isGenerated(JSON.stringify(hint.label))) return null;
    const textEdits = (hint.textEdits && file.smallEdits(hint.textEdits)) ?? undefined;
    return withLinks({ ...hint, position: source.positionAt(offset), textEdits });
  });
  return [...distinct(hints), ...(await stepHints(question, file))]
    .filter(({ position }) => holds(params.range, position))
    .sort((a, b) => compare(a.position, b.position));
}

async function stepHints(
  { params, workspace }: Question<InlayHintParams>,
  file: MappedFile,
): Promise<InlayHint[]> {
  const { source } = file.checked;
  const steps = file.piped
    .stepTypes()
    .filter(({ position }) => holds(params.range, source.positionAt(position)));
  if (steps.length === 0) return [];
  const types = await workspace.api.typesAt(
    file,
    steps.map(({ value }) => value),
  );
  return steps.flatMap((step, index) => {
    const type = types[index];
    const position = source.positionAt(step.position);
    return type
      ? { position, label: stepTypeLabel(type), kind: InlayHintKind.Type, paddingLeft: true }
      : [];
  });
}

async function semanticTokens(
  question: Question<{ range?: Range }>,
): Promise<SemanticTokens | null> {
  const { file, params } = question;
  if (!file) return question.forward();
  const data =
    (await question.forward<SemanticTokens>({ range: undefined }, ALL_TOKENS))?.data ?? [];
  const { text, source, view } = file.checked;
  const byOffset = new Map<number, [number, number, number]>();
  const at = { line: 0, character: 0 };
  for (let index = 0; index < data.length; index += NUMBERS_PER_TOKEN) {
    const [lines = 0, characters = 0, length = 0, type = 0, modifiers = 0] = data.slice(
      index,
      index + NUMBERS_PER_TOKEN,
    );
    at.line += lines;
    at.character = characters + (lines === 0 ? at.character : 0);
    const start = text.offsetAt(at);
    const place = view.exact({ start, end: start + length });
    if (place) byOffset.set(place.start, [length, type, modifiers]);
  }
  const tokens = new SemanticTokensBuilder();
  for (const [offset, token] of [...byOffset].sort(([a], [b]) => a - b)) {
    const position = source.positionAt(offset);
    if (!params.range || holds(params.range, position))
      tokens.push(position.line, position.character, ...token);
  }
  return { data: tokens.build().data };
}

function holds({ start, end }: Range, position: Position): boolean {
  return compare(start, position) <= 0 && compare(position, end) <= 0;
}

/** What the editor shows while the user reads: hovers, hints and colours. */
export const readingFeatures: Features = {
  "textDocument/hover": withImports(hover),
  "textDocument/inlayHint": withImports(inlayHints),
  [ALL_TOKENS]: withImports(semanticTokens),
  "textDocument/semanticTokens/range": withImports(semanticTokens),
};
