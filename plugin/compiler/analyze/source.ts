import { Names } from "./names";
import type { Settings } from "../options";
import { dialectsFor, isReactiveFile } from "../parse/dialects";
import { reportingFaults } from "../parse/fault";
import { forEachChild, isFunction, type Node } from "../parse/nodes";
import { nestingFault, parse, type ParsedFile } from "../parse/parse";
import { contains, type Range } from "../text/code";
import { endOf, firstPast } from "../text/search";

/** A parsed file in which every node knows its parent. */
export interface Source extends ParsedFile {
  /** Each before those inside it. */
  nodes: Node[];
  names: Names;
}

export function readSource(text: string, filename: string, settings: Settings): Source {
  return reportingFaults(text, filename, () => {
    const file = parse(text, settings, dialectsFor(filename, text));
    const nodes: Node[] = [];
    const visit = (node: Node): void => {
      nodes.push(node);
      forEachChild(node, (child) => {
        child.parent = node;
        visit(child);
      });
    };
    try {
      visit(file.program);
    } catch (error) {
      throw error instanceof RangeError ? nestingFault(nodes.at(-1)?.start ?? 0) : error;
    }
    return {
      ...file,
      nodes,
      names: new Names(file.nameNodes, isReactiveFile(filename)),
    };
  });
}

export function textOf({ source }: Source, { start, end }: Range): string {
  return source.slice(start, end);
}

export function commentsIn({ comments }: Source, { start, end }: Range): Range[] {
  return comments.slice(firstPast(comments, start, endOf), firstPast(comments, end, endOf));
}

/** The comments between `offset` and the token before it. */
export function commentsBefore({ source, comments }: Source, offset: number): Range[] {
  const found: Range[] = [];
  for (let index = firstPast(comments, offset, endOf) - 1; index >= 0; index--) {
    const comment = comments[index] as Range;
    if (source.slice(comment.end, found[0]?.start ?? offset).trim() !== "") break;
    found.unshift(comment);
  }
  return found;
}

export function purityMarkOf(source: Source, node: Node): Range | undefined {
  return commentsBefore(source, node.start).find((comment) =>
    /[#@]__PURE__/.test(textOf(source, comment)),
  );
}

/** Whether a node in `root` passes `test`. The search enters only nodes that pass `enters`. */
export function someIn(
  root: Node,
  test: (node: Node) => boolean,
  enters: (node: Node) => boolean,
): boolean {
  let found = test(root);
  if (enters(root)) forEachChild(root, (child) => (found ||= someIn(child, test, enters)));
  return found;
}

/** In a new step, such a topic would mean that step's value. */
export function usesOuterTopic(root: Node, except?: Range): boolean {
  return someIn(
    root,
    (node) => node.type === "TopicReference" && !(except && contains(except, node)),
    (node) => node.type !== "PipelineStep",
  );
}

export function functionAround(node: Node): Node | undefined {
  let outer = node.parent;
  while (outer && !isFunction(outer)) outer = outer.parent;
  return outer;
}

/** An identifier that names a variable or a type, and not a property. */
export function isReference(node: Node): node is Node & { name: string } {
  const { parent } = node;
  if ((node.type !== "Identifier" && node.type !== "JSXIdentifier") || !parent) return false;
  if ("computed" in parent && parent.computed) return true;
  const isProperty = "property" in parent && parent.property === node;
  return !isProperty && !("key" in parent && parent.key === node);
}
