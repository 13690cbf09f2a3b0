import type { Node } from "../../compiler/parse/nodes";
import { contains, range, type Range } from "../../compiler/text/code";
import { LINE_BREAK } from "../../compiler/text/lines";
import { firstPast } from "../../compiler/text/search";
import { skipTrivia } from "../../compiler/text/trivia";
import { isCallee, type Piece, type Place } from "./place";
import { purityMarkOf, textOf, usesOuterTopic, type Source } from "../../compiler/analyze/source";
import {
  isBareCallee,
  isBareHead,
  joinsLineAbove,
  readsAsStatement,
  takesPipelineBare,
} from "./surroundings";

/** Text for the output, and the offset in the source that it is a copy of, or else stands for. */
export interface Chunk {
  text: string;
  origin: number;
  isCopy: boolean;
}

export interface Replacement extends Range {
  chunks: Chunk[];
}

/** A place with the method calls on its result, which become its last step. */
interface Pipeline {
  place: Place;
  node: Node;
}

/** Writes the places of one file as pipelines. */
export class Writer {
  /** Each before those inside it. */
  private readonly pipelines: Pipeline[];
  private readonly byNode: Map<Node, Pipeline>;

  constructor(
    private readonly source: Source,
    places: readonly Place[],
  ) {
    const calls = new Set(places.map(({ call }) => call));
    this.pipelines = places
      .map((place) => ({ place, node: withMethodCalls(place, calls) }))
      .sort((a, b) => a.node.start - b.node.start || b.node.end - a.node.end);
    this.byNode = new Map(this.pipelines.map((pipeline) => [pipeline.node, pipeline]));
  }

  /** One for each outermost pipeline in `within`. */
  replacements(within: Range): Replacement[] {
    const found: Replacement[] = [];
    let position = within.start;
    const first = firstPast(this.pipelines, within.start - 1, ({ node }) => node.start);
    for (let index = first; index < this.pipelines.length; index++) {
      const pipeline = this.pipelines[index] as Pipeline;
      const { node } = pipeline;
      if (node.start >= within.end) break;
      if (node.start < position || !contains(within, node)) continue;
      found.push(this.replacement(pipeline, within.start));
      position = node.end;
    }
    return found;
  }

  private replacement(pipeline: Pipeline, earliest: number): Replacement {
    const { node, place } = pipeline;
    let chunks = this.bare(pipeline);
    // Past the comments, which may take several chunks.
    const openingOf = (): string => {
      const text = chunks.map((chunk) => chunk.text).join("");
      return text.slice(skipTrivia(text, 0));
    };
    const isWrapped =
      this.mustBeWrapped(pipeline) ||
      !takesPipelineBare(node) ||
      readsAsStatement(node, openingOf());
    if (isWrapped) chunks = parenthesised(chunks, place.call);
    if (!this.leads(pipeline) || !joinsLineAbove(node, openingOf(), this.source.source)) {
      return { start: node.start, end: node.end, chunks };
    }
    const start = Math.max(earliest, purityMarkOf(this.source, node)?.start ?? node.start);
    const mark = copyOf(this.source, range(start, node.start));
    return { start, end: node.end, chunks: [written(";", node), mark, ...chunks] };
  }

  /** No other pipeline starts at the same token and holds this one. */
  private leads({ node }: Pipeline): boolean {
    const index = firstPast(this.pipelines, node.start - 1, (other) => other.node.start);
    return this.pipelines[index]?.node === node;
  }

  /** Without parentheses, a purity mark would belong to the head. */
  private mustBeWrapped(pipeline: Pipeline): boolean {
    const isMarked = this.leads(pipeline) && purityMarkOf(this.source, pipeline.node) !== undefined;
    return isMarked || pipeline.place.keepsParentheses;
  }

  private bare({ place, node }: Pipeline): Chunk[] {
    const { call, head } = place;
    const pieces = [...place.steps, ...this.lastStep(place, node)];
    return [
      written(place.opening, call),
      ...this.head(head),
      ...pieces.flatMap((piece, index) => this.piece(piece, originOf(pieces[index + 1]) ?? call)),
    ];
  }

  private head(head: Node): Chunk[] {
    const inner = this.byNode.get(head);
    if (!inner) {
      const chunks = this.converted(head);
      return isBareHead(head) ? chunks : parenthesised(chunks, head);
    }
    // Parentheses end the skip of a `?|>`.
    const runsOn = !inner.place.isNullSafe && !this.mustBeWrapped(inner);
    return runsOn ? this.bare(inner) : parenthesised(this.bare(inner), head);
  }

  private lastStep({ call, separator }: Place, node: Node): Piece[] {
    if (node === call) return [];
    const dot = skipTrivia(this.source.source, call.end);
    const gap = textOf(this.source, range(call.end, dot));
    const before = /\S/.test(gap) || (LINE_BREAK.test(gap) && separator === " ") ? gap : separator;
    return [`${before}|> ${this.source.settings.topicToken}`, range(dot, node.end)];
  }

  private piece(piece: Piece, origin: Range): Chunk[] {
    if (typeof piece === "string") return [written(piece, origin)];
    if (!isCallee(piece)) return this.converted(piece);
    const { callee } = piece;
    const inner = this.byNode.get(callee);
    if (inner) return parenthesised(this.bare(inner), callee);
    const chunks = this.converted(callee);
    return isBareCallee(callee) ? chunks : parenthesised(chunks, callee);
  }

  private converted(within: Range): Chunk[] {
    return spliced(this.source, within, this.replacements(within));
  }
}

/** `replacements` are in order, and apart. */
export function spliced(source: Source, within: Range, replacements: Replacement[]): Chunk[] {
  let position = within.start;
  const chunks = replacements.flatMap(({ start, end, chunks }) => {
    const kept = copyOf(source, range(position, start));
    position = end;
    return [kept, ...chunks];
  });
  return [...chunks, copyOf(source, range(position, within.end))];
}

export function written(text: string, origin: Range): Chunk {
  return { text, origin: origin.start, isCopy: false };
}

function copyOf(source: Source, part: Range): Chunk {
  return { text: textOf(source, part), origin: part.start, isCopy: true };
}

function parenthesised(chunks: Chunk[], origin: Range): Chunk[] {
  return [written("(", origin), ...chunks, written(")", origin)];
}

function originOf(piece: Piece | undefined): Range | undefined {
  if (isCallee(piece)) return piece.callee;
  return typeof piece === "object" ? piece : undefined;
}

/** `x.pipe(f).subscribe(g)` reads best as `x |> f |> %.subscribe(g)`. */
function withMethodCalls(place: Place, converted: ReadonlySet<Node>): Node {
  const { call } = place;
  let last = call;
  const { parent } = call;
  if (place.isNullSafe || place.keepsParentheses) return last;
  if (parent?.type !== "MemberExpression" || parent.computed) return last;
  for (let node: Node | undefined = parent; node?.start === call.start; node = node.parent) {
    if (converted.has(node) || usesOuterTopic(node, call)) break;
    if (node.type === "CallExpression") last = node;
    else if (node.type !== "MemberExpression") break;
  }
  return last;
}
