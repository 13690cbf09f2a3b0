import { Bindings } from "../../compiler/analyze/bindings";
import { commentsIn, textOf, type Source } from "../../compiler/analyze/source";
import type { Range } from "../../compiler/text/code";
import { StepRules } from "../rules/steps";
import type { Conventions } from "./conventions";
import type { Helpers } from "./helpers";
import type { Hint, Hints } from "./hints";
import { Layout } from "./layout";
import type { Marks } from "./marks";
import { Variables } from "./variables";

/** What one round of ejecting works with. */
export class Context {
  readonly layout: Layout;
  readonly variables: Variables;
  readonly bindings: Bindings;
  readonly rules: StepRules;

  constructor(
    readonly file: Source,
    readonly marks: Marks,
    readonly helpers: Helpers,
    /** Undefined if no type checker will look at the result. */
    readonly hints: Hints | undefined,
    readonly conventions: Conventions = {},
  ) {
    this.layout = new Layout(file, marks);
    this.bindings = new Bindings(file);
    this.variables = new Variables(file, this.bindings, [
      ...Object.values(helpers.names),
      ...(conventions.wordsAround ?? []),
    ]);
    this.rules = new StepRules(file, this.bindings);
  }

  get isTypeScript(): boolean {
    return this.helpers.isTypeScript;
  }

  /** The original offset of the step whose tag lies in `gap`, a range without code. */
  tagIn(gap: Range): number | undefined {
    return commentsIn(this.file, gap)
      .map((comment) => this.marks.offsetIn(textOf(this.file, comment)))
      .find((offset) => offset !== undefined);
  }

  hintIn(gap: Range): Hint {
    return this.hints?.get(this.tagIn(gap) ?? -1) ?? {};
  }

  /** The user's comments in a range. */
  commentsIn(place: Range): Range[] {
    return commentsIn(this.file, place).filter(
      (comment) => this.marks.offsetIn(textOf(this.file, comment)) === undefined,
    );
  }
}
