import type { Node } from "../../parse/nodes";
import type { Context } from "../../rewrite/context";
import { Sequence } from "../../rewrite/sequence";
import { homeOf } from "../../rewrite/temporaries";
import { assignable, atLevel, computed, Level, variable, type Value } from "../../rewrite/value";
import type { Code } from "../../text/code";

// Tools recurse along a chain of `||`, so a long one is grouped.
const MAX_GUARDS_IN_A_ROW = 20;

/** One expression that stores values in temporaries, and may stop early on a nullish one. */
export class Evaluation extends Sequence {
  private readonly guards: Code[] = [];
  private shared: string | undefined;

  constructor(
    private readonly site: Node,
    private readonly context: Context,
  ) {
    super();
  }

  newTemporary(): string {
    return this.context.temporaries.declareIn(homeOf(this.site));
  }

  /** Each value is dead once the next is stored, so one temporary serves for all. */
  private sharedTemporary(): string {
    return (this.shared ??= this.newTemporary());
  }

  store(value: Value, name: string): Value {
    this.run([name, " = ", assignable(value)]);
    return variable(name);
  }

  /** Evaluates `value` now, and gives a name for it that holds until the next call. */
  hold(value: Value): Value {
    return value.repeatable ? value : this.store(value, this.sharedTemporary());
  }

  /** Like `hold`, and if the value is nullish all that follows gives way to `undefined`. */
  holdUnlessNullish(value: Value): Value {
    const held = value.repeatable ? value : variable(this.sharedTemporary());
    const first = value.repeatable ? value.code : ["(", held.code, " = ", assignable(value), ")"];
    // `== null` would also stop at `document.all`, which `?.` does not.
    const test = computed([first, " === null || ", held.code, " === void 0"], Level.Assignment);
    this.guards.push(atLevel(this.take(test), Level.Assignment));
    return held;
  }

  finish(value: Value): Value {
    const rest = this.take(value);
    if (this.guards.length === 0) return rest;
    const code = [anyOf(this.guards), " ? void 0 : ", atLevel(rest, Level.Assignment)];
    return computed(code, Level.Assignment);
  }
}

function anyOf(tests: Code[]): Code {
  if (tests.length <= MAX_GUARDS_IN_A_ROW) {
    return tests.map((test, index) => (index === 0 ? test : [" || ", test]));
  }
  const half = tests.length >> 1;
  return ["(", anyOf(tests.slice(0, half)), ") || (", anyOf(tests.slice(half)), ")"];
}
