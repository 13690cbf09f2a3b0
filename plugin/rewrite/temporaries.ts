import { runsApart } from "../analyze/sites";
import { isField, isFunction, isLoop, type Node } from "../parse/nodes";
import type { ParsedFile } from "../parse/parse";
import { from, range, type Code } from "../text/code";
import type { Edits } from "../text/edits";
import { commentBefore, endOfTokenBefore } from "./comments";

/** Where the temporaries of an expression are declared. */
export interface Home {
  /**
   * - `statement`: before a statement in a list.
   * - `body`: in new braces around the body of a loop or a `with`.
   * - `arrow`: in a block made of an arrow's expression body.
   * - `inline`: in an arrow called at once, as a default or a field has no statement of its own.
   */
  kind: "statement" | "body" | "arrow" | "inline";
  node: Node;
  /** The expression is in a loop's header, and runs many times for one declaration. */
  repeats: boolean;
}

const BINDS_TO_NEXT_STATEMENT = /^\/\*\*|\bignore\b|__NO_SIDE_EFFECTS__/;

export function isStatementList({ type }: Node): boolean {
  return (
    type === "Program" ||
    type === "BlockStatement" ||
    type === "SwitchCase" ||
    type === "StaticBlock" ||
    type === "TSModuleBlock"
  );
}

/** `perTurn` asks for a variable that is new on each turn of a loop, as a closure needs. */
export function homeOf(expression: Node, perTurn = false): Home {
  let repeats = false;
  let initializer: Node | undefined;
  let inDecorator = false;
  for (let node = expression; ; node = node.parent as Node) {
    const parent = node.parent as Node;
    if (isStatementList(parent) && !("test" in parent && parent.test === node)) {
      return { kind: "statement", node, repeats };
    }
    if (parent.type === "ArrowFunctionExpression" && parent.body === node) {
      return { kind: "arrow", node, repeats };
    }
    if (isLoop(parent) || parent.type === "WithStatement") {
      const isBody = parent.body === node;
      if (isBody && (perTurn || !isLoop(parent))) return { kind: "body", node, repeats };
      const runsOnce =
        ("init" in parent && parent.init === node) || ("right" in parent && parent.right === node);
      repeats ||= isLoop(parent) && !isBody && !runsOnce;
    }
    if (holdsWholeExpressions(parent)) initializer ??= node;
    // A parameter's decorator runs outside the function.
    inDecorator ||= node.type === "Decorator";
    if (runsApart(parent, node) && !(inDecorator && isFunction(parent))) {
      return { kind: "inline", node: initializer ?? expression, repeats };
    }
  }
}

function holdsWholeExpressions(node: Node): boolean {
  return (
    node.type === "AssignmentPattern" ||
    node.type === "ClassExpression" ||
    node.type === "ClassMethod" ||
    node.type === "Decorator" ||
    node.parent?.type === "ObjectPattern" ||
    isField(node)
  );
}

/** A comment stands before the statement that tools read as a part of it. */
export function hasBoundComment(file: ParsedFile, statement: Node): boolean {
  const comment = commentBefore(file, statement.start);
  if (!comment) return false;
  return BINDS_TO_NEXT_STATEMENT.test(file.source.slice(comment.start, comment.end));
}

interface Declaration {
  home: Home;
  names: string[];
  /** Statements that follow it. */
  rest: Code[];
}

/** Hands out names that the file does not use, and declares them. */
export class Temporaries {
  private declared = new Map<Node, Declaration>();
  private knownPrefix: string | undefined;
  private count = 0;

  constructor(
    private readonly file: ParsedFile,
    private readonly edits: Edits,
  ) {}

  claimName(): string {
    this.knownPrefix ??= temporaryPrefix(this.file.source);
    return this.knownPrefix + String(++this.count);
  }

  declareIn(home: Home): string {
    const name = this.claimName();
    this.declarationIn(home).names.push(name);
    return name;
  }

  runAfterDeclaring(home: Home, statements: Code): void {
    this.declarationIn(home).rest.push(statements);
  }

  areDeclaredBefore(statement: Node): boolean {
    return this.declared.has(statement);
  }

  /** Writes the declarations asked for since the last call. */
  writeDeclarations(): void {
    for (const { home, names, rest } of this.declared.values()) {
      const { node } = home;
      // Scripts share their top level, where a second `let` of one name is an error.
      const keyword = node.parent?.type === "Program" ? "var" : "let";
      const declaration = [`${keyword} ${names.join(", ")};`, rest];
      const enclose = (opening: string, middle: string, closing: string): void =>
        this.edits.replace(node, [opening, declaration, middle, node, closing]);

      if (home.kind === "statement") this.declareBefore(node, declaration);
      else if (home.kind === "body") enclose("{ ", " ", " }");
      else if (home.kind === "arrow") enclose("{ ", " return ", "; }");
      else enclose("(() => { ", " return ", "; })()");
    }
    this.declared = new Map();
  }

  private declarationIn(home: Home): Declaration {
    const declaration = this.declared.get(home.node) ?? { home, names: [], rest: [] };
    this.declared.set(home.node, declaration);
    return declaration;
  }

  private declareBefore(statement: Node, declaration: Code): void {
    const { file, edits } = this;
    const { source } = file;
    const code: Code = from(range(statement.start, statement.start), declaration);
    if (hasBoundComment(file, statement)) {
      const end = endOfTokenBefore(file, statement.start);
      if (end > (file.program.interpreter?.end ?? 0)) {
        const trivia = range(end, statement.start);
        edits.replace(trivia, [";{:".includes(source.charAt(end - 1)) ? " " : "; ", code, trivia]);
        return;
      }
    }
    edits.replace(statement, [code, " ", statement]);
  }
}

/** Text that no name in `source` starts with. A number after it makes a temporary's name. */
export function temporaryPrefix(source: string): string {
  const text = source.replace(/\\u\{?0*([\da-f]{2})\}?/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  let longestRun = 0;
  for (let at = text.indexOf("_pipe"); at >= 0; at = text.indexOf("_pipe", at + 1)) {
    let run = 1;
    while (text[at - run] === "_") run++;
    longestRun = Math.max(longestRun, run);
  }
  return `${"_".repeat(longestRun)}_pipe`;
}
