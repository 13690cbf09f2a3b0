import type { PipelineSite } from "../../analyze/sites";
import { isFunction, isLoop, type Node } from "../../parse/nodes";
import { nameNodesIn } from "../../parse/parse";
import { rebindClosures } from "../../rewrite/closures";
import type { Context } from "../../rewrite/context";
import { Sequence } from "../../rewrite/sequence";
import { homeOf } from "../../rewrite/temporaries";
import { atLevel, computed, Level, variable, type Value } from "../../rewrite/value";
import { range, type Code, type Range } from "../../text/code";
import { helper, STAND_IN_AWAIT } from "./helper-calls";

type Part =
  | { kind: "bind"; name: string; value: Value }
  | { kind: "run"; code: Code }
  | { kind: "guard"; code: Code }
  | { kind: "gap"; gap: Range[] };

/** The steps of a pipeline that need a name for their value, put together for the checker. */
export class Bindings {
  private readonly parts: Part[] = [];
  /**
   * Constants in an arrow called at once keep literal types, and their narrowing in closures. Where
   * that cannot be, the names are untyped `let`s, which follow the flow of control.
   */
  private readonly usesConstants: boolean;

  constructor(
    private readonly site: PipelineSite,
    private readonly context: Context,
  ) {
    const needsItsFunction = nameNodesIn(context.file, site.node).some(isTiedToConstructor);
    const canMove = !needsItsFunction && site.pins.every((pin) => pin.type === "AwaitExpression");
    const isCaptured = site.steps.some(({ closures }) => closures.length > 0);
    this.usesConstants = canMove && (isCaptured || !mayFeedItself(site.node));
  }

  bind(value: Value): Value {
    const { temporaries } = this.context;
    const name = this.usesConstants
      ? temporaries.claimName()
      : temporaries.declareIn(homeOf(this.site.node, true));
    this.parts.push({ kind: "bind", name, value });
    return variable(name);
  }

  /** A name for a value that the step's closures read. */
  bindCaptured(value: Value, facts: PipelineSite["steps"][number]): Value {
    const bound = this.bind(value);
    if (!this.usesConstants) rebindClosures(facts, bound.code as string, this.context);
    return bound;
  }

  run(code: Code): void {
    this.parts.push({ kind: "run", code });
  }

  stopIfNullish({ code }: Value): void {
    this.parts.push({ kind: "guard", code });
  }

  keep(gap: Range[]): void {
    this.parts.push({ kind: "gap", gap });
  }

  finish(result: Value): Value {
    return this.assemble(this.parts, result);
  }

  /** Finishes only what follows the first guard; the rest waits for `finish`. */
  finishAfterGuard(result: Value): Value {
    const guard = this.parts.findIndex((part) => part.kind === "guard");
    return this.assemble(this.parts.splice(guard + 1), result);
  }

  private assemble(parts: Part[], result: Value): Value {
    const hasNames = parts.some((part) => part.kind === "bind");
    return hasNames && this.usesConstants
      ? this.asArrow(parts, result)
      : this.asExpression(parts, result);
  }

  private asExpression(parts: Part[], result: Value): Value {
    const sequence = new Sequence();
    for (const [index, part] of parts.entries()) {
      if (part.kind === "gap") sequence.keep(part.gap);
      else if (part.kind === "run") sequence.run(part.code);
      else if (part.kind === "bind")
        sequence.run([part.name, " = ", atLevel(part.value, Level.Assignment)]);
      else {
        const rest = atLevel(this.asExpression(parts.slice(index + 1), result), Level.Assignment);
        const code = [part.code, " == null ? ", helper("skipped", part.code), " : ", rest];
        return sequence.take(computed(code, Level.Assignment));
      }
    }
    return sequence.take(result);
  }

  private asArrow(parts: Part[], result: Value): Value {
    const body = parts.map(statementOf);
    const call = ["(() => { ", body, "return ", atLevel(result, Level.Assignment), "; })()"];
    if (this.site.pins.length === 0) return computed(call, Level.Call);

    // An async arrow would lose the narrowing from outside, so each `await` becomes a call. One real
    // `await` before the outermost arrow keeps a linter from finding an async function without any.
    const realAwait = [`${STAND_IN_AWAIT}, `];
    for (const pin of this.site.pins) {
      const inner = realAwaits.get(pin);
      const argument = range(pin.start + "await".length, pin.end);
      if (inner) inner.length = 0;
      else if (argument.start < argument.end)
        this.context.edits.replace(pin, helper("awaited", argument));
      realAwaits.set(pin, realAwait);
    }
    return computed([realAwait, call], Level.Sequence);
  }
}

/** For each `await` that became a call, the text that stands in for it. */
const realAwaits = new WeakMap<Node, string[]>();

function statementOf(part: Part): Code {
  switch (part.kind) {
    case "gap":
      return part.gap;
    case "run":
      return [part.code, "; "];
    case "bind":
      return [`const ${part.name} = `, atLevel(part.value, Level.Assignment), "; "];
    case "guard":
      return ["if (", part.code, " == null) return ", helper("skipped", part.code), "; "];
  }
}

/** `super()`, or `this.field = …`: TypeScript 5.4 lets no inner arrow set a field that is read-only. */
function isTiedToConstructor(node: Node): boolean {
  if (node.type === "CallExpression") return node.callee.type === "Super";
  if (node.type !== "AssignmentExpression" || node.left.type !== "MemberExpression") return false;
  let owner = node.parent;
  while (owner && !isFunction(owner)) owner = owner.parent;
  const isInConstructor = owner?.type === "ClassMethod" && owner.kind === "constructor";
  return isInConstructor && node.left.object.type === "ThisExpression";
}

/** Assigned in a loop, so that a constant's type could depend on itself. */
function mayFeedItself(pipeline: Node): boolean {
  let isAssigned = false;
  for (let node: Node | undefined = pipeline; node && !isFunction(node); node = node.parent) {
    isAssigned ||=
      node.type === "AssignmentExpression" || (node.type === "Pipeline" && node.assigns);
    if (isLoop(node)) return isAssigned;
  }
  return false;
}
