import type { Node, NodeOf } from "../../compiler/parse/nodes";
import { ABOUT_NEXT_LINE, ABOUT_OWN_LINE } from "../guard/directives";
import { contains, range, type Range } from "../../compiler/text/code";
import { skipTrivia } from "../../compiler/text/trivia";
import type { Bindings, Imported } from "../../compiler/analyze/bindings";
import { isConvertiblePackage } from "../rules/libraries";
import type { Place } from "./place";
import {
  commentsBefore,
  commentsIn,
  isReference,
  textOf,
  type Source,
} from "../../compiler/analyze/source";
import { written, type Replacement } from "./write";
import { newlineOf } from "../../compiler/text/lines";

/** What lies around a script. */
export interface Neighbourhood {
  /** It is a part of Effect, fp-ts or RxJS. */
  isInLibrary?: boolean;
  /** If it is a part of a component, the words in the rest of that. */
  wordsAround?: ReadonlySet<string>;
}

/**
 * Removes the imports whose last use the places drop. A module of the user's is still loaded, for
 * its effects.
 */
export function withoutUnusedImports(
  places: readonly Place[],
  { isInLibrary, wordsAround }: Neighbourhood,
  source: Source,
  bindings: Bindings,
): Replacement[] {
  const dropped = new Set(places.flatMap((place) => place.dropped ?? []));
  const unused = new Map<Node, Imported>();
  for (const reference of dropped) {
    const imported = bindings.importOf(reference);
    if (imported && !wordsAround?.has(textOf(source, reference)))
      unused.set(imported.binding, imported);
  }
  const entries = new Set([...unused.keys()].map(({ parent }) => parent));
  for (const node of unused.size > 0 ? source.nodes : []) {
    if (!isReference(node) || dropped.has(node) || entries.has(node.parent)) continue;
    const binding = bindings.of(node);
    if (binding) unused.delete(binding);
  }

  const byStatement = new Map<Node, { specifier: string; gone: Node[] }>();
  for (const { binding, specifier } of unused.values()) {
    const statement = statementOf(binding);
    if (!statement) continue;
    const gone = [...(byStatement.get(statement)?.gone ?? []), binding.parent as Node];
    byStatement.set(statement, { specifier, gone });
  }
  const emptied = [...byStatement].filter(
    ([statement, { gone }]) => gone.length === entriesOf(statement).length,
  );
  const removed = emptied
    .filter(([, { specifier }]) => isInLibrary || isConvertiblePackage(specifier))
    .map(([statement]) => statement);

  return [...byStatement].flatMap(([statement, { gone }]): Replacement[] => {
    if (removed.includes(statement)) {
      const replacement = withoutStatement(statement, removed, !wordsAround, source);
      return withoutDirectives(statement, replacement, source);
    }
    if (gone.length < entriesOf(statement).length) return withoutEntries(statement, gone, source);
    return [asBareImport(statement, source)];
  });
}

/** The statement that imports nothing but `binding` and its siblings, in a list of statements. */
function statementOf(binding: Node): Node | undefined {
  let node = binding;
  while (node.type !== "ImportDeclaration" && node.type !== "VariableDeclaration") {
    node = node.parent as Node;
  }
  if (node.type === "ImportDeclaration") return node;
  const hasRest = entriesOf(node).some(({ type }) => type === "RestElement");
  return node.declarations.length === 1 && !hasRest && node.parent?.type === "Program"
    ? node
    : undefined;
}

function entriesOf(statement: Node): Node[] {
  if (statement.type === "ImportDeclaration") return statement.specifiers;
  const { id, parent } = declaratorOf(statement);
  return id.type === "ObjectPattern" ? id.properties : [parent as Node];
}

function declaratorOf(statement: Node): NodeOf<"VariableDeclarator"> {
  return (statement as NodeOf<"VariableDeclaration">)
    .declarations[0] as NodeOf<"VariableDeclarator">;
}

function withoutEntries(statement: Node, gone: Node[], source: Source): Replacement[] {
  const text = source.source;
  const lastKept = entriesOf(statement).findLast((entry) => !gone.includes(entry)) as Node;
  return gone.flatMap((entry) => {
    const next = skipTrivia(text, entry.end);
    const hasComma = text[next] === ",";
    const comma = hasComma ? [removal(withSpace(range(next, next + 1), text))] : [];
    if (hasComma && next === entry.end) {
      const whole = range(entry.start, next + 1);
      return withoutDirectives(whole, removal(withSpace(whole, text)), source);
    }
    if (hasComma) return [removal(entry), ...comma];
    // The list had no comma at its end, and keeps none.
    const before = skipTrivia(text, lastKept.end);
    const between = range(before, entry.start);
    const isPlain = /^,\s*$/.test(textOf(source, between));
    const replacement = removal(isPlain ? range(before, entry.end) : withSpace(entry, text));
    return withoutDirectives(entry, replacement, source);
  });
}

/** A comment such as `@ts-ignore` goes with the line that it is about, or it would act on the next. */
function withoutDirectives(gone: Range, replacement: Replacement, source: Source): Replacement[] {
  const text = source.source;
  const lineStart = text.lastIndexOf("\n", gone.start) + 1;
  const lineEnd = (text + "\n").indexOf("\n", gone.end);
  const others = commentsIn(source, range(lineStart, lineEnd)).filter((it) => !contains(gone, it));
  const hasLineToItself =
    skipTrivia(text, lineStart) >= gone.start &&
    skipTrivia(text, gone.end) >= Math.min(lineEnd, text.length);
  if (!hasLineToItself) return [replacement];

  const directives = [...new Set([...commentsBefore(source, gone.start), ...others])].filter(
    (comment) =>
      (comment.start < gone.start && ABOUT_NEXT_LINE.test(textOf(source, comment))) ||
      (others.includes(comment) && ABOUT_OWN_LINE.test(textOf(source, comment))),
  );
  const isEmptied = replacement.chunks.every((chunk) => chunk.text === "");
  const onItsLine = directives.filter((comment) => others.includes(comment));
  const above = directives.filter((comment) => !others.includes(comment));
  const line =
    isEmptied && onItsLine.length > 0 && onItsLine.length === others.length
      ? [removal(range(lineStart, Math.min(lineEnd + 1, text.length)))]
      : [replacement, ...onItsLine.map(removal)];
  return [...above.map((comment) => removal(withSpace(comment, text))), ...line];
}

/** With its line if it has that to itself, or else with the spaces after it. */
function withSpace({ start, end }: Range, text: string): Range {
  const lineStart = text.lastIndexOf("\n", start - 1) + 1;
  const [after = ""] = /^[ \t]*(?:\r?\n)?/.exec(text.slice(end, end + 200)) ?? [];
  if (!after.endsWith("\n")) return range(start, end + after.length);
  const before = text.slice(lineStart, start);
  if (before.trim() === "") return range(lineStart, end + after.length);
  return range(lineStart + before.trimEnd().length, end);
}

function withoutStatement(
  statement: Node,
  removed: Node[],
  couldBeScript: boolean,
  source: Source,
): Replacement {
  const { body } = source.program;
  const isModuleSyntax = ({ type }: Node): boolean =>
    /^(?:Import|Export)\w*Declaration$/.test(type);
  const remaining = body.filter((node) => !removed.includes(node));
  const semicolon = textOf(source, statement).endsWith(";") ? ";" : "";
  // Without an import or export the file would be a script, sloppy and with global names.
  if (
    couldBeScript &&
    statement === removed.find(isModuleSyntax) &&
    !remaining.some(isModuleSyntax)
  ) {
    return replaced(statement, `${commentsOf(statement, source)}export {}${semicolon}`);
  }
  const index = body.indexOf(statement);
  const [previous, next] = [body[index - 1] ?? source.program.directives.at(-1), body[index + 1]];
  // The statement may be all that keeps its neighbours apart, or a string from being a directive.
  const separates =
    previous &&
    next &&
    source.source[previous.end - 1] !== ";" &&
    /^[([`+\-/<]/.test(textOf(source, next));
  const kept = `${commentsOf(statement, source)}${separates ? ";" : ""}`;
  if (kept !== "") return replaced(statement, kept);
  // Without semicolons, a statement's range takes in the one that opens the next line.
  const whole = textOf(source, statement);
  const end = statement.start + whole.replace(/(?<=\n[ \t]*);$/, "").trimEnd().length;
  return removal(withSpace(range(statement.start, end), source.source));
}

function asBareImport(statement: Node, source: Source): Replacement {
  const isImport = statement.type === "ImportDeclaration";
  const kept = isImport ? statement.source : (declaratorOf(statement).init as Node);
  const opening = range(statement.start, kept.start);
  return replaced(opening, `${commentsOf(opening, source)}${isImport ? "import " : ""}`);
}

function commentsOf(part: Range, source: Source): string {
  const newline = newlineOf(source.source);
  return commentsIn(source, part)
    .filter((comment) => !ABOUT_NEXT_LINE.test(textOf(source, comment)))
    .map((comment) => `${textOf(source, comment)}${newline}`)
    .join("");
}

function replaced({ start, end }: Range, text: string): Replacement {
  return { start, end, chunks: [written(text, range(start, end))] };
}

function removal(part: Range): Replacement {
  return replaced(part, "");
}
