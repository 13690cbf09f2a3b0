// The parts of @babel/parser's internals that we use. The build copies the pinned version here.
import type { ParserOptions } from "@babel/parser";
import type { Fix } from "./fault";
import type { Node, NodeOf } from "./nodes";

export interface Location {
  index: number;
}

export declare class Position implements Location {
  constructor(line: number, column: number, index: number);
  index: number;
}

export interface ParseError extends SyntaxError {
  loc: Location;
  reasonCode: string;
  missingPlugin?: string[];
  /** Only on our own errors. */
  fixes?: Fix[];
}

/** Token types are numbers that the library's build inlines, so none is named here. */
export interface State {
  type: number;
  value: unknown;
  pos: number;
  start: number;
  end: number;
  startLoc: Location;
  potentialArrowAt: number;
  soloAwait: boolean;
  errors: ParseError[];
  canStartJSXElement: boolean;
  topicContext: { maxTopicIndex: number | null };
}

export type PluginMap = Map<string, object>;

export declare class Parser {
  constructor(options: ParserOptions, input: string, plugins: PluginMap);
  input: string;
  state: State;
  inModule: boolean;
  prodParam: { hasYield: boolean };
  parse(): NodeOf<"File"> & { errors: ParseError[] };
  hasPlugin(name: string): boolean;

  next(): void;
  hasPrecedingLineBreak(): boolean;
  lookaheadCharCode(): number;
  finishOp(type: number, length: number): void;
  readToken_pipe_amp(code: number): void;
  readToken_question(): void;

  raise(create: (at: Location) => ParseError, at: Location): ParseError;
  startNode(): object;
  startNodeAt(at: Location): object;
  finishNodeAt(node: object, type: Node["type"], at: Location): Node;
  finishNode(node: object, type: Node["type"]): Node;
  createIdentifier(node: object, name: string): Node;

  parseExprOp(left: Node, start: Location, minPrecedence: number): Node;
  parseMaybeUnaryOrPrivate(): Node;
  parseMaybeAssign(): Node;
  parseBlock(): Node;
  parseHeaderExpression(): Node;
  parseTopicReference(proposal: string): Node;
  parseFSharpPipelineBody(precedence: number): Node;
  recordAwaitIfAllowed(): boolean;
  withTopicBindingContext<T>(parse: () => T): T;
  checkLVal(target: Node, ancestor: { type: string }): void;
}

export declare function getParserClass(plugins: PluginMap): typeof Parser;
