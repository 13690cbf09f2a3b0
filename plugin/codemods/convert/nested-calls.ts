import { isStable } from "../../compiler/analyze/stability";
import { isFunction, isMember, unwrap, type Node, type NodeOf } from "../../compiler/parse/nodes";
import { range } from "../../compiler/text/code";
import { newlineOf, LINE_BREAK } from "../../compiler/text/lines";
import { keyOf } from "../../compiler/analyze/bindings";
import type { Piece, Place } from "./place";
import {
  commentsBefore,
  commentsIn,
  purityMarkOf,
  textOf,
  usesOuterTopic,
  type Source,
} from "../../compiler/analyze/source";

type PlainCall = NodeOf<"CallExpression">;

/** A call, and the argument of it that the pipeline feeds. */
export interface Link {
  call: PlainCall;
  input: Node;
}

export interface Nest {
  /** From the outside in. */
  links: Link[];
  /** How many calls are nested, counting one that stays as the head. */
  depth: number;
}

const DIRECTIVE =
  /@ts-(?:expect-error|ignore)|eslint-disable|(?:istanbul|[cv]8) ignore|biome-ignore/;

/** The calls nested in `call`, as far as each can wait for its input. It stops at `isTaken`. */
export function nestIn(call: Node, source: Source, isTaken: (node: Node) => boolean): Nest {
  const links: Link[] = [];
  let node = call;
  for (let link; !isTaken(node) && (link = linkOf(node, source)); node = link.input) {
    links.push(link);
  }
  return { links, depth: links.length + (isCall(node) ? 1 : 0) };
}

/** How many calls are nested in `node` to the eye, whether or not they can be reordered. */
export function writtenDepth(node: Node): number {
  if (!isCall(node)) return 0;
  return 1 + Math.max(0, ...node.arguments.map(writtenDepth));
}

/** Several calls meet in one, or one function builds each level, as in `h("ul", h("li", text))`. */
export function isTree({ links }: Nest): boolean {
  const { input: head } = links.at(-1) as Link;
  const calls = [...links.map(({ call }) => call), ...(isCall(head) ? [head] : [])];
  const branches = (node: Node | null): number => {
    if (node?.type === "ArrayExpression") return sum(node.elements.map(branches));
    if (node?.type === "SpreadElement") return branches(node.argument);
    return node && isCall(node) && node.arguments.length > 0 ? 1 : 0;
  };
  const names = new Set(
    calls.map(({ callee }) => keyOf(isMember(callee) ? callee.property : callee)),
  );
  const wraps = links.every(({ call, input }) => call.arguments[0] !== input);
  return (names.size === 1 && wraps) || calls.some((call) => sum(call.arguments.map(branches)) > 1);
}

function sum(counts: number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

function isCall(node: Node): node is PlainCall {
  return node.type === "CallExpression";
}

/** A pipeline evaluates the input first, so the callee and what precedes the input must not care. */
function linkOf(call: Node, source: Source): Link | undefined {
  const { names } = source;
  if (!isCall(call)) return undefined;
  const { callee, arguments: given } = call;
  // Bundlers look for `require("…")` as it is written.
  const isNamed = (callee.type === "Identifier" && keyOf(callee) !== "require") || isMember(callee);
  if (!isNamed || !isStable(callee, names)) return undefined;

  const input = given.find((argument) => !isStable(argument, names)) ?? given[0];
  // A function takes the types of its parameters from the call that it stands in.
  if (!input || input.type === "SpreadElement" || isFunction(unwrap(input))) return undefined;
  // `find("a", b) |> f` reads better than `"a" |> find(%, b) |> f`.
  const isSmallAndAlone = given.length === 1 && !LINE_BREAK.test(textOf(source, input));
  if (!isCall(input) && !isSmallAndAlone) return undefined;
  return usesOuterTopic(call, input) ? undefined : { call, input };
}

/** The nest as a place, or else why it must stay. */
export function nestedCalls({ links }: Nest, source: Source): Place | string {
  const { call } = links[0] as Link;
  const isOneLine = !LINE_BREAK.test(textOf(source, call));
  const lineStart = source.source.lastIndexOf("\n", call.start) + 1;
  const indent = /[ \t]*/.exec(textOf(source, range(lineStart, call.start)))?.[0] ?? "";
  const lineEnd = source.source.indexOf("\n", call.end);
  const around = [
    ...commentsBefore(source, lineStart + indent.length),
    ...commentsIn(source, range(lineStart, lineEnd < 0 ? source.source.length : lineEnd)),
  ];
  if (!isOneLine && around.some((comment) => DIRECTIVE.test(textOf(source, comment)))) {
    return "a comment that applies to one line would lose its code";
  }

  const newline = newlineOf(source.source);
  const separator = isOneLine ? " " : `${newline}${indent}${indent.includes("\t") ? "\t" : "  "}`;
  const innermost = links.at(-1) as Link;
  const headMark = purityMarkOf(source, innermost.input);
  const headOpening = headMark ? textOf(source, range(headMark.start, innermost.input.start)) : "";
  if (LINE_BREAK.test(headOpening)) return "a purity mark stands on a line of its own";
  const steps = links
    .toReversed()
    .flatMap((link) => [`${separator}|> `, ...stepOf(link, link.call !== call, source)]);
  return {
    call,
    offset: call.start,
    opening: headOpening,
    head: innermost.input,
    steps,
    separator,
    keepsParentheses: false,
    isNullSafe: false,
  };
}

/** A purity mark moves with its call. That of the outermost stays, before the whole pipeline. */
function stepOf({ call, input }: Link, takesMark: boolean, source: Source): Piece[] {
  const start = (takesMark ? purityMarkOf(source, call)?.start : undefined) ?? call.start;
  const inputStart = purityMarkOf(source, input)?.start ?? input.start;
  const [before, after] = [range(call.callee.end, inputStart), range(input.end, call.end)];
  const rest = `${textOf(source, before)}${textOf(source, after)}`;
  if (start === call.start && /^\s*\(\s*,?\s*\)$/.test(rest)) return [call.callee];
  return [range(start, inputStart), source.settings.topicToken, after];
}
