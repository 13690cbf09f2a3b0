import type { Node } from "../../parse/nodes";
import type { Context } from "../../rewrite/context";
import { atLevel, computed, Level, variable, type Value } from "../../rewrite/value";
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
    const result = this.tracing?.step(part, unnamed(value)) ?? unnamed(value);
    const stop = from(isGuarded ? pastStart(part) : part, [this.name, " = "]);
    return computed([stop, from(pastStart(part), result)], Level.Assignment);
  }

  override finish(value: Value, skipped?: string): Value {
    const result = super.finish(value, skipped);
    return { ...result, code: from(pastStart(this.site), result.code) };
  }

  protected override guard(test: Code): Code {
    this.isGuarded = true;
    return from(this.part, this.tracing?.see(test, "nullish") ?? test);
  }
}

/** A debugger may set a breakpoint wherever a step's start maps to, so only its stop does. */
export function pastStart({ start, end }: Range): Range {
  return range(start + 1, Math.max(start + 1, end));
}

/** `assignable`, without the comma operator that keeps a function from taking the name. */
export function unnamed(value: Value): Code {
  const code = atLevel(value, Level.Assignment);
  return value.anonymous ? ["[", code, "][0]"] : code;
}
