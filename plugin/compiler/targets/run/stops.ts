import type { Node } from "../../parse/nodes";
import type { Context } from "../../rewrite/context";
import { assignable, computed, Level, variable, type Value } from "../../rewrite/value";
import { from, range, type Code, type Range } from "../../text/code";
import { skipTrivia } from "../../text/trivia";
import { Evaluation } from "./evaluation";
import { declareLocal } from "./local";
import type { Tracing } from "./tracing";

/**
 * An evaluation for a debugger, `$ = head, $ = f($), $ = g($)`. V8 stops at each operand of a comma,
 * so a step has to be exactly one.
 */
export class Stops extends Evaluation {
  /** The source of the value to be held next. */
  private part: Range;
  /** The guard of that part is its stop. */
  private isGuarded = false;

  constructor(
    site: Node,
    context: Context,
    readonly tracing: Tracing | undefined,
    private readonly name = declareLocal(site, context),
  ) {
    super(site, context);
    this.part = range(site.start, site.start);
  }

  /** The value to be held next reaches as far as `end`. */
  reach(end: number): void {
    this.part = range(this.part.start, end);
  }

  /** Goes on from here in an expression of its own, to stand inside this one. */
  nested(): Stops {
    const inner = new Stops(this.site, this.context, this.tracing, this.name);
    inner.part = this.part;
    inner.isGuarded = this.isGuarded;
    return inner;
  }

  override hold(value: Value): Value {
    const isHead = this.part.start === this.site.start;
    if (value.repeatable && !isHead) return value;
    this.run(this.assigned(value).code);
    return variable(this.name);
  }

  /** `$ = value`, which is how the last step ends too. */
  assigned(value: Value): Value {
    const { part, isGuarded, context } = this;
    const next = skipTrivia(context.source, part.end);
    this.part = range(next, next);
    this.isGuarded = false;
    const result = assignable(value);
    const code = [this.name, " = ", this.tracing?.step(part, result) ?? result];
    // A breakpoint is set wherever the part's start maps to, and that has to be one place.
    const origin = isGuarded ? range(part.start + 1, part.end) : part;
    return computed(from(origin, code), Level.Assignment);
  }

  protected override guard(test: Code): Code {
    this.isGuarded = true;
    return from(this.part, this.tracing?.see(test, "nullish") ?? test);
  }
}
