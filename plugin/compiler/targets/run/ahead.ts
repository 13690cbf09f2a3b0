import { isInFunction, type PipelineSite } from "../../analyze/sites";
import { allBefore, isStable } from "../../analyze/stability";
import type { Node, NodeOf, Pipeline } from "../../parse/nodes";
import type { ParsedFile } from "../../parse/parse";
import { findCommentBefore } from "../../rewrite/comments";
import type { Context } from "../../rewrite/context";
import { homeOf, isDeclaredBehind, keywordFor, type Home } from "../../rewrite/temporaries";
import { assignable, atLevel, Level, variable, type Value } from "../../rewrite/value";
import { contains, from } from "../../text/code";
import { LINE_BREAK } from "../../text/lines";
import { capturesInHook, componentNameOf, isInTryOfComponent } from "./frameworks";

const COVERAGE_HINT = /\b(?:istanbul|[cv]8|coverage) +ignore\b/;

interface Plan {
  home: Home;
  /** The offset up to which the pipeline may run ahead. */
  limit: number;
  component?: string | undefined;
  /** A `do` step is a statement too. */
  runsEffects?: boolean;
}

/**
 * Declares a pipeline's values ahead of its statement, as a person would, where other tools read
 * that better than an assignment within an expression: at the top level, and in React's functions.
 */
export class Ahead {
  /** Where the part of the pipeline that has been lowered ends. */
  reached: number;
  // Most pipelines hold no value, and never need one.
  private plan: Plan | null | undefined;

  constructor(
    private readonly site: PipelineSite,
    private readonly context: Context,
  ) {
    this.reached = site.node.head.end;
  }

  get isOpen(): boolean {
    if (this.plan === undefined) this.plan = planFor(this.site, this.context);
    return this.plan !== null && this.reached <= this.plan.limit;
  }

  get runsEffects(): boolean {
    return this.isOpen && this.plan?.runsEffects === true;
  }

  /** Whether a closure may keep a name. */
  get mayBeCaptured(): boolean {
    return !isSharedWithScripts((this.plan as Plan).home, this.context.file);
  }

  /** Something stays in the statement, so all that follows has to. */
  close(): void {
    this.plan = null;
  }

  declare(value: Value): Value {
    const { home, component } = this.plan as Plan;
    const { temporaries } = this.context;
    const name = component ? temporaries.claimNameAfter(component) : temporaries.claimName();
    const code = [`${keywordFor(home, "const")} ${name} = `, assignable(value), ";"];
    temporaries.runAfterDeclaring(home, from(this.site.node, code));
    return variable(name);
  }

  run(effect: Value): void {
    // After `void`, nothing can pass for a block or join the line above.
    const code = ["void ", atLevel(effect, Level.Call), ";"];
    this.context.temporaries.runAfterDeclaring(
      (this.plan as Plan).home,
      from(this.site.node, code),
    );
  }
}

function planFor(site: PipelineSite, context: Context): Plan | null {
  const { node, steps } = site;
  const { file, source } = context;
  const home = homeOf(node);
  const isTopLevel = home.kind === "statement" && home.node.parent?.type === "Program";
  const isForReact =
    !isTopLevel && (isInTryOfComponent(node) || steps.some((step) => capturesInHook(step, source)));
  const isWanted = isTopLevel ? home.node.type.endsWith("Declaration") : isForReact;
  if (!isWanted || !startsItsHome(node, home, context)) return null;
  if (findCommentBefore(file, home.node, COVERAGE_HINT) || isDeclaredBehind(file, home.node))
    return null;
  if (isForReact) return isInFunction(node) ? { home, limit: Infinity, runsEffects: true } : null;

  // A line break that runs ahead pushes the start of the statement off its line.
  const component = componentNameOf(site);
  const lineBreak = component ? -1 : source.slice(node.start, node.end).search(LINE_BREAK);
  return { home, component, limit: lineBreak < 0 ? Infinity : node.start + lineBreak };
}

/** Whether nobody could tell that the pipeline starts before its statement or arrow body does. */
export function startsItsHome(
  pipeline: Pipeline,
  { kind, node }: Home,
  { names }: Context,
): boolean {
  // Inside `with`, even the lookup of a name can be seen.
  if (names.mayHaveReceivers) return false;
  const first = kind === "arrow" ? node : kind === "statement" && firstExpressionOf(node);
  return !!first && contains(first, pipeline) && allBefore(pipeline, first, isStable, names);
}

function firstExpressionOf(statement: Node): Node | null | undefined {
  switch (statement.type) {
    case "ExpressionStatement":
      return statement.expression;
    case "ReturnStatement":
    case "ThrowStatement":
      return statement.argument;
    case "IfStatement":
      return statement.test;
    case "VariableDeclaration":
      return (statement.declarations[0] as NodeOf<"VariableDeclarator">).init;
    case "ExportNamedDeclaration":
      return statement.declaration && firstExpressionOf(statement.declaration);
    case "ExportDefaultDeclaration":
      return statement.declaration;
    default:
      return undefined;
  }
}

/** At the top level of a script, a variable is a global. */
export function isSharedWithScripts(home: Home, file: ParsedFile): boolean {
  return keywordFor(home) === "var" && !file.settings.hasOwnScope && !isModule(file);
}

const modules = new WeakMap<ParsedFile, boolean>();

function isModule(file: ParsedFile): boolean {
  const known =
    modules.get(file) ?? file.program.body.some(({ type }) => /^(?:Import|Export)/.test(type));
  modules.set(file, known);
  return known;
}
