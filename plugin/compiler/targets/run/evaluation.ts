import type { Node } from "../../parse/nodes";
import type { Context } from "../../rewrite/context";
import { Sequence } from "../../rewrite/sequence";
import { homeOf } from "../../rewrite/temporaries";
import {
  assignable,
  atLevel,
  computed,
  detached,
  Level,
  variable,
  withMark,
  type Value,
} from "../../rewrite/value";
import type { Code } from "../../text/code";
import type { Ahead } from "./ahead";
import { standsInJsx } from "./frameworks";

// Tools recurse along a chain of `||`, so a long one is grouped.
const MAX_GUARDS_IN_A_ROW = 20;

/** The tests that end an evaluation early, and the expression that they are to be written into. */
interface Guards {
  tests: Code[];
  whole: Value;
  place: Code[];
}

/** One expression that stores values in temporaries, and may stop early on a nullish one. */
export class Evaluation extends Sequence {
  /** The next value to be stored takes a name from its place, and this is the name. */
  label: string | undefined;
  private guards: Guards | undefined;
  private shared: string | undefined;
  private locals: string[] | undefined;

  constructor(
    protected readonly site: Node,
    protected readonly context: Context,
    private readonly ahead?: Ahead,
  ) {
    super();
  }

  /** Temporaries are from now on those of a function, which `enclose` makes. */
  useLocals(): void {
    this.locals = [];
  }

  /** Whether `holdApart` gives a name that no other run of this code will write to. */
  get hasFreshNames(): boolean {
    return this.ahead?.isOpen ? this.ahead.mayBeCaptured : this.locals !== undefined;
  }

  newTemporary(perTurn = false): string {
    const { temporaries } = this.context;
    if (!this.locals) return temporaries.declareIn(homeOf(this.site, perTurn));
    const name = temporaries.claimName();
    this.locals.push(name);
    return name;
  }

  store(value: Value, name: string): Value {
    this.ahead?.close();
    this.run([name, " = ", assignable(this.labelled(value))]);
    return variable(name);
  }

  /** Evaluates `value` now, and gives a name for it that holds until the next call. */
  hold(value: Value): Value {
    if (value.repeatable) return value;
    // Each value is dead once the next is stored, so one temporary serves for all.
    return this.declareAhead(value) ?? this.store(value, (this.shared ??= this.newTemporary()));
  }

  /** Evaluates `value` now, and gives it a name of its own. See `homeOf` for `perTurn`. */
  holdApart(value: Value, perTurn = false): Value {
    return this.declareAhead(value) ?? this.store(value, this.newTemporary(perTurn));
  }

  /** Like `hold`, and if the value is nullish all that follows gives way to `undefined`. */
  holdUnlessNullish(value: Value): Value {
    const held = this.hold(value);
    this.ahead?.close();
    if (!this.guards) {
      const place: Code[] = [];
      this.guards = { tests: [], place, whole: this.take(computed(place, Level.Assignment)) };
    }
    // `== null` would also stop at `document.all`, which `?.` does not.
    const test = this.guard([held.code, " === null || ", held.code, " === void 0"]);
    this.guards.tests.push(atLevel(this.take(computed(test, Level.Assignment)), Level.Assignment));
    return held;
  }

  perform(effect: Value): void {
    if (this.ahead?.runsEffects) this.ahead.run(this.take(effect));
    else this.run(atLevel(effect, Level.Assignment));
  }

  /** `skipped` is the result if a value was nullish. */
  finish(value: Value, skipped = "void 0"): Value {
    const rest = this.take(value);
    if (!this.guards) return rest;
    const { tests, whole, place } = this.guards;
    place.push(anyOf(tests), ` ? ${skipped} : `, atLevel(rest, Level.Assignment));
    // Solid runs the branches of a bare conditional again only if its test changes from true to
    // false or back, and so would miss what the test stores.
    const isSplit = tests.length > 1 && whole.level !== Level.Sequence && standsInJsx(this.site);
    return isSplit ? detached(whole) : whole;
  }

  /** `result` in a function that has the temporaries since `useLocals`, and is called at once. */
  enclose(result: Value, mark = ""): Value {
    const { locals } = this;
    this.locals = this.shared = undefined;
    if (!locals?.length) return result;
    const body = [`let ${locals.join(", ")}; return `, atLevel(result, Level.Assignment)];
    return withMark(mark, computed(["(() => { ", body, "; })()"], Level.Call));
  }

  /** The test for a nullish value, as it is written out. */
  protected guard(test: Code): Code {
    return test;
  }

  private declareAhead(value: Value): Value | undefined {
    return this.ahead?.isOpen ? this.ahead.declare(this.take(this.labelled(value))) : undefined;
  }

  private labelled(value: Value): Value {
    const { label } = this;
    if (label === undefined) return value;
    this.label = undefined;
    const [key, read] = label ? [label, `.${label}`] : ["0", "[0]"];
    return computed([`{ ${key}: `, assignable(value), ` }${read}`], Level.Assignment);
  }
}

function anyOf(tests: Code[]): Code {
  if (tests.length <= MAX_GUARDS_IN_A_ROW) {
    return tests.map((test, index) => (index === 0 ? test : [" || ", test]));
  }
  const half = tests.length >> 1;
  return ["(", anyOf(tests.slice(0, half)), ") || (", anyOf(tests.slice(half)), ")"];
}
