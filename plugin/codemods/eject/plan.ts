import type { Node } from "../../compiler/parse/nodes";
import type { Context } from "./context";
import {
  assignable,
  atLeast,
  Binding,
  computed,
  isLiteral,
  variable,
  type Expression,
} from "./expression";
import { commented, hasComments, merged, NO_COMMENTS, type Comments } from "./layout";
import { asStatement } from "./position";
import { wishesFor } from "./variables";

interface Statement {
  kind: "statement";
  text: string;
  comments: Comments;
  declares?: { name: string; value: Expression };
}

/** If `subject` is nullish, all that follows gives way to `skipped`. */
interface Guard {
  kind: "guard";
  subject: string;
  skipped: string;
}

type Item = Statement | Guard;

export interface Holding {
  /** A name that is already claimed. */
  name?: string;
  /** The type that the value would be inferred from, were it not held. */
  satisfies?: string;
  /** For a value that would leave its variable without one. */
  type?: string;
  /** In a variable whose type follows the flow of control. */
  flows?: boolean;
}

/** The statements that must run before the last expression of a pipeline. */
export class Plan {
  private readonly items: Item[] = [];
  /** Of values that were written more than once, or not at all. */
  private looseComments = NO_COMMENTS;
  private maySkip = false;
  /** A type may depend on itself here, which the result of a function must not. */
  private flows = false;

  constructor(
    readonly site: Node,
    /** Somewhere, the site awaits or yields. */
    private readonly isPinned: boolean,
    /** Statements have a place near the site. */
    readonly hasRoom: boolean,
    readonly context: Context,
  ) {}

  get length(): number {
    return this.items.length;
  }

  get hasStatements(): boolean {
    return this.items.some(({ kind }) => kind === "statement");
  }

  /** Evaluates `value` now, and gives a name for it. */
  hold(value: Expression, { name, satisfies, type, flows }: Holding = {}): Expression {
    const { layout, variables } = this.context;
    name ??= variables.claim(wishesFor(value, this.site), this.site);
    const comments = this.takeComments(value.comments);
    const text = satisfies
      ? `${atLeast(value, Binding.Unary)} satisfies ${satisfies}`
      : atLeast(value, Binding.Assignment);
    if (flows && !value.isAnonymous) {
      this.flows = true;
      this.items.push({
        kind: "statement",
        text: layout.statement(`let ${name}`),
        comments: NO_COMMENTS,
      });
      this.items.push({ kind: "statement", text: layout.statement(`${name} = ${text}`), comments });
    } else {
      const declaration = value.isAnonymous
        ? `const [${name}] = [${text}]`
        : `const ${name}${type ? `: ${type}` : ""} = ${text}`;
      const declares = value.isAnonymous || satisfies || type ? undefined : { name, value };
      this.items.push({
        kind: "statement",
        text: layout.statement(declaration),
        comments,
        declares,
      });
    }
    return variable(name);
  }

  /** `value` without its comments, which go to the code that comes next. */
  bare(value: Expression): Expression {
    this.looseComments = merged(this.looseComments, value.comments);
    return { ...value, comments: NO_COMMENTS };
  }

  run(effect: Expression, test?: string): void {
    const { layout } = this.context;
    const code = asStatement(effect.text);
    const text =
      test === undefined ? layout.statement(code) : layout.statement(`if (${test}) ${code}`);
    this.items.push({ kind: "statement", text, comments: this.takeComments(effect.comments) });
  }

  /** Notes a skip that is written as `?.`. */
  noteSkip(isNeverNullish = false): void {
    this.maySkip ||= !isNeverNullish;
  }

  /** Skips the rest if `value` is nullish. Gives what the rest may use for it. */
  stopIfNullish(value: Expression, isNeverNullish = false, holding?: Holding): Expression {
    const { file, isTypeScript } = this.context;
    if (isLiteral(value)) return value;
    const held = value.isName ? this.bare(value) : this.hold(value, holding);
    this.noteSkip(isNeverNullish);
    const nothing = file.names.isLocal("undefined") ? "(void 0)" : "undefined";
    const skipped = this.maySkip || !isTypeScript ? nothing : `${nothing} as never`;
    this.items.push({ kind: "guard", subject: held.text, skipped });
    // Past the test, no link of `a?.b` can skip.
    return held.binding === Binding.Operand
      ? { ...held, text: held.text.replace(/\?\.(?=\s*\[)|\?(?=\.)/g, ""), binding: Binding.Call }
      : held;
  }

  /** Ends the skip of each guard from the item `start` on, in an expression for the result. */
  settle(result: Expression, start = 0): Expression {
    const { items } = this;
    for (let index = start; index < items.length; index++) this.joinGuards(index);
    const value = this.withLastGuards(this.withLooseComments(result), start);
    const first = items.findIndex((item, index) => index >= start && item.kind === "guard");
    if (first < 0) return value;
    if (!this.flows && this.canMove(items.slice(first), value)) {
      const [guard, ...rest] = items.splice(first) as [Guard, ...Item[]];
      return unlessNullish(guard, this.calledAtOnce(rest, value));
    }
    const { layout, variables } = this.context;
    const name = variables.claim(["result"], this.site);
    const write = layout.statement(`${name} = ${assignable(value, this.context)}`, value.comments);
    const statements = [
      layout.statement(`let ${name}`),
      ...this.nestedInTests(items.splice(first), [write]),
    ];
    items.push({ kind: "statement", text: statements.join("\n"), comments: NO_COMMENTS });
    return variable(name);
  }

  /** The statements, once no guard is left. */
  statements(): string[] {
    return this.nestedInTests(this.items, []);
  }

  /** All of it as statements, with the result unused. */
  discarding(result: Expression): string[] {
    const value = this.withLooseComments(result);
    const { layout } = this.context;
    const last = value.isName
      ? [...value.comments.above, ...value.comments.after]
      : [layout.statement(asStatement(value.text), value.comments)];
    return this.nestedInTests(this.items, last);
  }

  /** All of it as the statements that end a function. */
  returning(result: Expression): string[] {
    return this.returned(this.items, this.withLooseComments(result));
  }

  /** All of it as one expression. Undefined if that needs a function, and it cannot move into one. */
  inline(result: Expression): Expression | undefined {
    const value = this.withLooseComments(result);
    if (this.items.every(({ kind }) => kind === "guard")) return this.withLastGuards(value, 0);
    if (this.canMove(this.items, value)) return this.calledAtOnce(this.items, value);

    // An argument may await or yield.
    const [first, ...rest] = this.items;
    if (first?.kind !== "statement" || !first.declares || !this.canMove(rest, value))
      return undefined;
    const { layout } = this.context;
    const { name, value: argument } = first.declares;
    const list = layout.list(
      [{ text: atLeast(argument, Binding.Assignment), comments: first.comments }],
      false,
    );
    const isConcise =
      rest.length === 0 && !hasComments(value.comments) && !value.text.startsWith("{");
    const body = isConcise
      ? atLeast(value, Binding.Assignment)
      : layout.block(this.returned(rest, value));
    return computed(`((${name}) => ${body})${list}`, Binding.Call);
  }

  /** There are statements or comments to write before the result. */
  needsLines(result: Expression): boolean {
    const comments = merged(this.looseComments, result.comments);
    return hasComments(comments) || this.hasStatements;
  }

  /** Whether the code means the same inside an arrow function. */
  private canMove(items: Item[], result: Expression): boolean {
    const texts = [result.text, ...items.map((item) => (item.kind === "guard" ? "" : item.text))];
    return !this.isPinned || !texts.some((text) => /\b(?:await|yield|do|function\s*\.)/.test(text));
  }

  private withLastGuards(result: Expression, start: number): Expression {
    let value = result;
    while (this.items.length > start && this.items.at(-1)?.kind === "guard") {
      value = unlessNullish(this.items.pop() as Guard, value);
    }
    return value;
  }

  /** A skip before a value that is tested next may as well make that value `undefined`. */
  private joinGuards(index: number): void {
    const [guard, statement, next] = this.items.slice(index, index + 3);
    if (guard?.kind !== "guard" || statement?.kind !== "statement" || next?.kind !== "guard")
      return;
    if (statement.declares?.name !== next.subject) return;
    const { text } = unlessNullish(guard, statement.declares.value);
    const declaration = this.context.layout.statement(`const ${next.subject} = ${text}`);
    this.items.splice(index, 2, { ...statement, text: declaration });
  }

  private calledAtOnce(items: Item[], result: Expression): Expression {
    return computed(
      `(() => ${this.context.layout.block(this.returned(items, result))})()`,
      Binding.Call,
    );
  }

  private returned(items: Item[], result: Expression): string[] {
    const { layout } = this.context;
    const guards = items.filter((item) => item.kind === "guard");
    const endsInOnlyGuard = guards.length === 1 && guards[0] === items.at(-1);
    const value = endsInOnlyGuard ? unlessNullish(guards[0] as Guard, result) : result;
    const lines = (endsInOnlyGuard ? items.slice(0, -1) : items).map((item) =>
      item.kind === "guard"
        ? layout.statement(`if (${item.subject} == null) return ${item.skipped}`)
        : commented(item.text, item.comments),
    );
    return [...lines, layout.statement(`return ${value.text}`, value.comments)];
  }

  private nestedInTests(items: Item[], last: string[]): string[] {
    const lines = last.toReversed();
    for (const item of items.toReversed()) {
      if (item.kind === "statement") lines.push(commented(item.text, item.comments));
      else
        lines.push(
          `if (${item.subject} != null) ${this.context.layout.block(lines.splice(0).reverse())}`,
        );
    }
    return lines.reverse();
  }

  private withLooseComments(value: Expression): Expression {
    return { ...value, comments: this.takeComments(value.comments) };
  }

  private takeComments(own: Comments): Comments {
    const comments = merged(this.looseComments, own);
    this.looseComments = NO_COMMENTS;
    return comments;
  }
}

function unlessNullish({ subject, skipped }: Guard, value: Expression): Expression {
  const text = `${subject} == null ? ${skipped} : ${atLeast(value, Binding.Assignment)}`;
  return { ...computed(text, Binding.Assignment, value.name), comments: value.comments };
}
