import { forEachChild, type Node } from "../compiler/parse/nodes";
import type { Edit } from "../compiler/text/changes";
import type { Range } from "../compiler/text/code";

/** The white space that the line around `offset` starts with. */
export function indentationAt(text: string, offset: number): string {
  const start = offset > 0 ? text.lastIndexOf("\n", offset - 1) + 1 : 0;
  return /^[ \t]*/.exec(text.slice(start, offset))?.[0] ?? "";
}

/**
 * Edits that move the later lines of `part` along with its first, which is now indented by
 * `indentation`. Lines that start in a string or a template stay. `node` holds the part.
 */
export function linesMovedAlong(
  source: string,
  node: Node,
  part: Range,
  indentation: string,
): Edit[] {
  const old = indentationAt(source, part.start);
  if (old === indentation) return [];
  const literals = literalsIn(node);
  const breaks = source.slice(part.start, part.end).matchAll(/\n([ \t]*)(?=\S)/g);
  return [...breaks].flatMap(({ 1: own = "", index }) => {
    const start = part.start + index + 1;
    if (literals.some((literal) => literal.start < start && start <= literal.end)) return [];
    return { start, end: start + Math.min(own.length, old.length), text: indentation };
  });
}

function literalsIn(node: Node, found: Range[] = []): Range[] {
  if (node.type === "TemplateElement" || node.type === "StringLiteral") found.push(node);
  else forEachChild(node, (child) => literalsIn(child, found));
  return found;
}
