import { Lines } from "./lines";
import type { Rewritten } from "./rewritten";

interface Point {
  line: number;
  column: number;
  index: number;
}

/** A node, token or comment of a Babel or ESTree syntax tree. */
interface Located {
  start?: number;
  end?: number;
  range?: [number, number];
  loc?: { start: Point; end: Point } | null;
  extra?: { parenStart?: number };
  /** Prettier's: where a statement ends, without its semicolon. */
  __contentEnd?: number;
  [key: string]: unknown;
}

// The comments on a node are also in the tree's own list, and must move only once.
const NOT_CHILDREN = new Set([
  "loc",
  "range",
  "extra",
  "errors",
  "leadingComments",
  "trailingComments",
  "innerComments",
]);

/**
 * Moves every position in a tree parsed from the rewritten text back to the source. `origin` is
 * where the source starts, if it is a part of a larger file; it applies to `loc`.
 */
export function relocate(
  tree: object,
  rewritten: Rewritten,
  origin: Point = { line: 1, column: 0, index: 0 },
): void {
  const lines = new Lines(rewritten.source);
  const first = rewritten.segmentAt(0);
  const startsFile = origin.line === 1 && origin.column === 0 && origin.index === 0;
  const unmovedUpTo = startsFile && first.copied && first.start === 0 ? first.end : 0;
  // A shorthand property or specifier may hold one node twice.
  const moved = new Set<Located>();

  function pointAt(offset: number): Point {
    const { line, column } = lines.positionAt(offset);
    return {
      line: line + origin.line,
      column: line === 0 ? column + origin.column : column,
      index: offset + origin.index,
    };
  }

  function move(node: Located): void {
    const oldStart = node.start ?? node.range?.[0];
    const oldEnd = node.end ?? node.range?.[1];
    if (oldStart === undefined || oldEnd === undefined || oldEnd < unmovedUpTo) return;
    if (moved.has(node)) return;
    moved.add(node);

    let start = rewritten.sourceStart(oldStart);
    let end = oldEnd === oldStart ? start : rewritten.sourceEnd(oldEnd);
    // Nesting reorders text, so a node reaches as far as any of its children.
    const include = (child: unknown): void => {
      if (typeof child !== "object" || child === null) return;
      const located = child as Located;
      move(located);
      const childStart = located.start ?? located.range?.[0];
      const childEnd = located.end ?? located.range?.[1];
      if (childStart !== undefined && childStart < start) start = childStart;
      if (childEnd !== undefined && childEnd > end) end = childEnd;
    };
    for (const key in node) {
      const value = node[key];
      if (typeof value !== "object" || NOT_CHILDREN.has(key)) continue;
      if (Array.isArray(value)) value.forEach(include);
      else include(value);
    }

    if (node.start !== undefined) [node.start, node.end] = [start, end];
    if (node.__contentEnd) node.__contentEnd = rewritten.sourceEnd(node.__contentEnd);
    if (node.range) node.range = [start, end];
    if (node.loc) {
      node.loc.start = pointAt(start);
      node.loc.end = pointAt(end);
    }
    if (node.extra?.parenStart)
      node.extra.parenStart = rewritten.sourceStart(node.extra.parenStart);
  }

  move(tree as Located);
}
