import { isManagedCode } from "../analyze/macros";
import { hasPins, runsApart } from "../analyze/sites";
import { usageOf } from "../analyze/usage";
import { isField, isFunction, isLoop, type Node } from "../parse/nodes";
import type { ParsedFile } from "../parse/parse";
import { from, range, type Code } from "../text/code";
import type { Edits } from "../text/edits";
import { annotationOf, endOfTokenBefore, findCommentBefore } from "./comments";

/** Where the temporaries of an expression are declared. */
export interface Home {
  /**
   * - `statement`: before a statement in a list.
   * - `body`: in new braces around the body of a loop or a `with`.
   * - `arrow`: in a block made of an arrow's expression body.
   * - `inline`: in an arrow called at once, as a default or a field has no statement of its own,
   *   and a framework would take a variable outside its macro for a part of the component's state.
   */
  kind: "statement" | "body" | "arrow" | "inline";
  node: Node;
  /** The expression is in a loop's header, and runs many times for one declaration. */
  repeats: boolean;
}

const BINDS_TO_NEXT_STATEMENT = /^\/\*\*|\bignore\b|[@#](?!ts-)\w/;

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
  const home = nearestHome(expression, perTurn);
  let node = expression;
  while (node !== home.node && !isManagedCode(node)) node = node.parent as Node;
  // In a function, a then-chain would no longer be a reference.
  const isValue = (): boolean => expression.type === "Pipeline" || usageOf(expression) === "value";
  const staysInside = isManagedCode(node) && isValue() && !hasPins(home.node);
  return staysInside ? { kind: "inline", node: expression, repeats: false } : home;
}

/** Scripts share their top level, where a second `let` or `const` of one name is an error. */
export function keywordFor({ node }: Home, elsewhere = "let"): string {
  return node.parent?.type === "Program" ? "var" : elsewhere;
}

function nearestHome(expression: Node, perTurn: boolean): Home {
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
  return findCommentBefore(file, statement, BINDS_TO_NEXT_STATEMENT) !== undefined;
}

/** The comments before a file's first statement may also be the file's, and have to stay first. */
export function isDeclaredBehind(file: ParsedFile, statement: Node): boolean {
  const { body, directives } = file.program;
  return statement === body[0] && directives.length === 0 && hasBoundComment(file, statement);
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
  private readonly countsByOwner = new Map<string, number>();

  constructor(
    private readonly file: ParsedFile,
    private readonly edits: Edits,
  ) {}

  claimName(): string {
    return this.prefix + String(++this.count);
  }

  /** A name that starts with `owner`, and does not change when other code does. */
  claimNameAfter(owner: string): string {
    const count = (this.countsByOwner.get(owner) ?? 0) + 1;
    this.countsByOwner.set(owner, count);
    return owner + this.prefix + String(count);
  }

  declareIn(home: Home, name = this.claimName()): string {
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
      const statements = names.length
        ? [`${keywordFor(home)} ${names.join(", ")};`, ...rest]
        : rest;
      const declaration = statements.map((code, index) => (index === 0 ? code : [" ", code]));
      const enclose = (opening: string, middle: string, closing: string): void => {
        const annotation = annotationOf(this.file, node);
        const inner = [annotation ? this.edits.cut(annotation) : "", node];
        this.edits.replace(node, [opening, declaration, middle, inner, closing]);
      };

      if (home.kind === "statement") this.declareBefore(node, declaration);
      else if (home.kind === "body") enclose("{ ", " ", " }");
      else if (home.kind === "arrow") enclose("{ ", " return ", "; }");
      // What stands in parentheses may start with a line break.
      else if (node.parent?.type === "ParenthesizedExpression")
        enclose("(() => { ", " return (", "); })()");
      else enclose("(() => { ", " return ", "; })()");
    }
    this.declared = new Map();
  }

  private get prefix(): string {
    return (this.knownPrefix ??= temporaryPrefix(this.file.source));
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
    const after = (end: number): string => (";{:".includes(source.charAt(end - 1)) ? " " : "; ");
    if (isDeclaredBehind(file, statement)) {
      edits.replace(statement, [statement, after(statement.end), code]);
    } else if (hasBoundComment(file, statement)) {
      const trivia = range(endOfTokenBefore(file, statement.start), statement.start);
      edits.replace(trivia, [after(trivia.start), code, trivia]);
    } else {
      edits.replace(statement, [code, " ", statement]);
    }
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
