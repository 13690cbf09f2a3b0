// Adds an import where a tool that sorts imports would have it.
import { keyOf } from "../../compiler/analyze/bindings";
import { commentsBefore, textOf, type Source } from "../../compiler/analyze/source";
import type { Node, NodeOf } from "../../compiler/parse/nodes";
import { range } from "../../compiler/text/code";
import { ABOUT_NEXT_LINE } from "../guard/directives";
import { isPipeModule, packageOf } from "../rules/libraries";
import type { Layout, Replacement } from "./layout";

export type Import = NodeOf<"ImportDeclaration">;

export function importsOf({ program }: Source): Import[] {
  return program.body.filter((node) => node.type === "ImportDeclaration");
}

export function specifierOf({ source }: Import): string {
  return keyOf(source) ?? "";
}

/** `export {}`, which `convert` leaves in the place of a file's only import. */
export function isEmptyExport(node: Node): boolean {
  return (
    node.type === "ExportNamedDeclaration" &&
    !node.declaration &&
    !node.source &&
    node.specifiers.length === 0
  );
}

/** Where code that imports these `specifiers` would get the `pipe` of Effect or fp-ts. */
export function libraryPipeAmong(specifiers: readonly string[]): string | undefined {
  const ofLibrary = specifiers.filter((one) => /^(?:effect|fp-ts)$/.test(packageOf(one)));
  const own = ofLibrary.find((one) => /\/function(?:\.js)?$/i.test(one));
  if (own ?? ofLibrary.includes("effect")) return own ?? "effect";
  if (ofLibrary.some((one) => one.startsWith("effect/"))) return "effect/Function";
  const neighbour = ofLibrary.find((one) => /\/\w+(?:\.js)?$/.test(one));
  const module = neighbour?.replace(/\w+(?=(?:\.js)?$)/, "function");
  return module && isPipeModule(module) ? module : undefined;
}

/** Writes imports into one file. */
export class Importer {
  private readonly imports: Import[];

  constructor(
    private readonly file: Source,
    private readonly layout: Layout,
    private readonly sortsByCase = false,
  ) {
    this.imports = importsOf(file);
  }

  /** Each entry is a name, or `name as other`. */
  edits(entries: string[], specifier: string): Replacement[] {
    const same = this.imports.filter(
      (one) => specifierOf(one) === specifier && one.importKind !== "type",
    );
    const list = same.find(({ specifiers }) => specifiers.at(-1)?.type === "ImportSpecifier");
    if (list) return entries.map((entry) => this.intoList(entry, list));

    const clause = `import { ${entries.join(", ")} } from `;
    const bare = same.find(({ specifiers }) => specifiers.length === 0);
    if (bare) return [this.layout.place(range(bare.start, bare.source.start), clause)];
    const sample = this.imports[0]?.source ?? this.file.nodes.find(isQuotedByChoice);
    const quote = sample ? textOf(this.file, sample).charAt(0) : '"';
    return [this.asStatement(this.layout.statement(clause + quote + specifier + quote), specifier)];
  }

  private intoList(entry: string, { specifiers }: Import): Replacement {
    const { file, layout } = this;
    const named = specifiers.filter((one) => one.type === "ImportSpecifier");
    const index = this.placeAmong(
      named.map(({ imported }) => keyOf(imported) ?? ""),
      entry,
    );
    const neighbour = named[Math.max(0, index - 1)] as Node;
    const gap = /\n\s*$/.test(file.source.slice(0, neighbour.start)) ? "\n" : " ";
    const next = named[index];
    // After a line's comment, and not between an entry and a comment above it.
    if (next && (index === 0 || commentsBefore(file, next.start).length > 0)) {
      const start = this.directiveStartOf(next);
      return layout.place(range(start, start), `${entry},${gap}`);
    }
    return layout.place(range(neighbour.end, neighbour.end), `,${gap}${entry}`);
  }

  private asStatement(statement: string, specifier: string): Replacement {
    const { file, layout, imports } = this;
    const insertion = (at: number, text: string): Replacement => layout.place(range(at, at), text);
    if (imports.length === 0) {
      const marker = file.program.body.find(isEmptyExport);
      if (marker) return layout.place(range(marker.start, this.endOf(marker)), statement);
      const first = file.program.body.find(({ type }) => type !== "EmptyStatement") as Node;
      return insertion(this.ownCommentsStartOf(first), `${statement}\n\n`);
    }

    const isRelative = (one: string): boolean => one.startsWith(".");
    const kin = imports.filter((one) => isRelative(specifierOf(one)) === isRelative(specifier));
    const nearest = kin.filter(
      (one) => !isRelative(specifier) && packageOf(specifierOf(one)) === packageOf(specifier),
    );
    const siblings = nearest.length > 0 ? nearest : kin;
    const index = this.placeAmong(siblings.map(specifierOf), specifier);
    const next =
      siblings.length > 0 ? siblings[index] : isRelative(specifier) ? undefined : imports[0];
    if (next && index === 0) return insertion(this.directiveStartOf(next), `${statement}\n`);
    const end = this.endOf(siblings[index - 1] ?? (imports.at(-1) as Import));
    const [comment = ""] =
      /^[ \t]*(?:\/\/.*|\/\*.*\*\/(?=[ \t]*\r?\n))?/.exec(file.source.slice(end)) ?? [];
    const isAtLineEnd = /^\r?\n|^$/.test(
      file.source.slice(end + comment.length, end + comment.length + 2),
    );
    return insertion(end + comment.length, `\n${statement}${isAtLineEnd ? "" : "\n"}`);
  }

  /** The index at which `word` belongs. A list that is in neither order keeps it for last. */
  private placeAmong(words: string[], word: string): number {
    // A slash comes before any letter, and `../` before `./`.
    const plain = (text: string): string => text.replace(/^\.\//, "/").replaceAll("/", " ");
    const keys = [(text: string): string => plain(text).toLowerCase(), plain];
    const isSortedBy = (key: (text: string) => string): boolean =>
      words.every((one, index) => index === 0 || key(words[index - 1] as string) <= key(one));
    const key = (this.sortsByCase ? keys.toReversed() : keys).find(isSortedBy);
    const index = key ? words.findIndex((one) => key(one) > key(word)) : -1;
    return index < 0 ? words.length : index;
  }

  /** Without the semicolon that opens a later line. */
  private endOf(statement: Node): number {
    return (
      statement.start + textOf(this.file, statement).replace(/\s*(?:\/\/.*\s*)*\n\s*;$/, "").length
    );
  }

  private directiveStartOf({ start }: Node): number {
    const isDirective = (comment: { start: number; end: number }): boolean =>
      ABOUT_NEXT_LINE.test(textOf(this.file, comment));
    return commentsBefore(this.file, start).find(isDirective)?.start ?? start;
  }

  /** Comments with no blank line below them are the statement's, unless they are about the file. */
  private ownCommentsStartOf(statement: Node): number {
    let { start } = statement;
    for (const comment of commentsBefore(this.file, start).reverse()) {
      const isApart = /\n\s*\n/.test(textOf(this.file, range(comment.end, start)));
      if (isApart || IS_ABOUT_THE_FILE.test(textOf(this.file, comment))) break;
      ({ start } = comment);
    }
    return start;
  }
}

export const IS_ABOUT_THE_FILE =
  /@(?:ts-(?:no)?check|jsx|flow|license|file|module|\w+-environment)|^\/\/\/ *<reference|eslint-disable(?!-)/;

function isQuotedByChoice({ type, parent }: Node): boolean {
  return type === "StringLiteral" && parent?.type !== "JSXAttribute";
}
