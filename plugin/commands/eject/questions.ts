// Asks the type checker about steps, by way of errors, which every version of TypeScript can give.
// `ask(value)("step 12")` has the type of the value, and fails with a message that names the answer.
import { readSource, type Source } from "../../compiler/analyze/source";
import type { Settings } from "../../compiler/options";
import { isNullSafe, type Node, type Pipeline } from "../../compiler/parse/nodes";
import { temporaryPrefix } from "../../compiler/rewrite/temporaries";
import type { Hint } from "../../codemods/eject/hints";
import { isPath } from "../../codemods/eject/holding";
import { applied, type Replacement } from "../../codemods/eject/layout";
import { isTypeScriptFile, sitesOf } from "../../codemods/eject/sites";
import type { ThenChain } from "../../compiler/analyze/then-chains";
import { skipTrivia } from "../../compiler/text/trivia";

const PRIMITIVE = "string | number | bigint | boolean | symbol | null | undefined";
const GUARD = "(value: any, ...rest: any[]) => value is any";
const overload = (constraint: string, answer: string): string =>
  `<T extends ${constraint}>(value: T): (question: ${answer}) => T;`;

// `any` fits every overload, so the first takes it and no other type.
const questionType = (ofAny: string, ...overloads: string[]): string =>
  `{ ${overload("{ _isAny: true }", ofAny)} ${overloads.join(" ")} ${overload("unknown", '"unknown"')} }`;

const QUESTIONS = {
  value: questionType(
    '"any"',
    overload("{ then: (...args: never) => unknown } | null | undefined", '"thenable"'),
    // A promise may hide behind a type such as `object`.
    overload(
      `${PRIMITIVE} | (object & { then?: ${PRIMITIVE} })`,
      'Promise<never> extends T ? "unknown" : "plain"',
    ),
  ),
  // Without `strictNullChecks` every type leaves `undefined` out.
  nullish: questionType(
    '"unknown"',
    overload("{}", 'undefined extends {} ? "unknown" : "never-nullish"'),
  ),
  // Inferring a signature drops its type parameters and all overloads but one.
  signature: questionType(
    '"simple"',
    overload(
      "(...args: never) => unknown",
      'T extends (...args: infer A) => infer R ? (<X>() => X extends T ? 1 : 2) extends (<X>() => X extends (...args: A) => R ? 1 : 2) ? "simple" : "unknown" : "unknown"',
    ),
  ),
  guard: questionType(
    '"unknown"',
    overload(`(${GUARD}) | ((...args: never) => ${GUARD})`, '"guard"'),
  ),
};

const ANSWER = /'"step (\d+)"'[^'\n]*'"([\w-]+)"'/;
const MEANINGS = new Map<string, Hint>([
  ["thenable", { value: "thenable" }],
  ["any", { value: "any" }],
  ["plain", { value: "plain" }],
  ["never-nullish", { isNeverNullish: true }],
  ["guard", { isGuard: true }],
  ["simple", { isSimple: true }],
]);

type Question = keyof typeof QUESTIONS;

/** The file with a question at each step that types could improve. Undefined if there is none. */
export function withQuestions(
  source: string,
  filename: string,
  settings: Settings,
  id: number,
): string | undefined {
  const file = readSource(source, filename, settings);
  // Scripts share their top level, so each file has names of its own.
  const text = new Questionnaire(file, `${temporaryPrefix(source)}Ask${id}`);
  for (const site of sitesOf(file)) {
    if (site.kind === "chain") text.askOfChain(site);
    else if (isTypeScriptFile(filename)) text.askOfPipeline(site.node);
  }
  return text.finish(isTypeScriptFile(filename));
}

/** What the messages of a file with questions say of its steps. */
export function answersIn(messages: string[]): Map<number, Hint> {
  const hints = new Map<number, Hint>();
  for (const message of messages) {
    const [, offset, answer = ""] = ANSWER.exec(message) ?? [];
    if (offset)
      hints.set(Number(offset), { ...hints.get(Number(offset)), ...MEANINGS.get(answer) });
  }
  return hints;
}

class Questionnaire {
  private readonly openings: Replacement[] = [];
  private readonly closings: Replacement[] = [];

  constructor(
    private readonly file: Source,
    private readonly prefix: string,
  ) {}

  askOfChain({ steps }: ThenChain): void {
    for (const { member, argument } of [...steps.values()].reverse()) {
      const offset = member.property.start;
      // The question's call ends the optional chain, which has to start anew.
      const dot = skipTrivia(this.file.source, member.object.end);
      if (member.optional) this.askOf(member.object, "nullish", offset);
      else this.closings.push(inserted(dot, "?"));
      this.askOf(member.object, "value", offset);
      if (argument.type === "CallExpression")
        this.askOfFunction(argument.callee, "signature", offset);
    }
  }

  askOfPipeline({ head, steps, assigns }: Pipeline): void {
    const { topicToken } = this.file.settings;
    for (const [index, step] of [...steps.entries()].reverse()) {
      const { start, body, operator } = step;
      if (isNullSafe(step)) {
        const question = `${operator.slice(1)} ${this.prefix}nullish(${topicToken})("step ${start}") ?|>`;
        this.closings.push({ start, end: start + operator.length, text: question });
      }
      if (step.spread) continue;
      const isOnlyCall = steps.length === 1 && !assigns && !step.test && !step.tap;
      if (isOnlyCall && isPath(head)) {
        this.askOfFunction(body.type === "CallExpression" ? body.callee : body, "guard", start);
      }
      if (!step.bare) continue;
      if (body.type === "CallExpression") this.askOfFunction(body.callee, "signature", start);
      else if (steps[index - 1]?.body.type === "CallExpression")
        this.askOfFunction(body, "signature", start);
    }
  }

  finish(isTypeScript: boolean): string | undefined {
    if (this.closings.length === 0) return undefined;
    const declarations = Object.entries(QUESTIONS).map(([question, type]) =>
      isTypeScript
        ? `\n;declare const ${this.prefix}${question}: ${type};`
        : `\n;\n/** @type {${type}} */ var ${this.prefix}${question};`,
    );
    // Sites come outer ones first, and of two questions at one place the outer closes last.
    return (
      applied(this.file.source, [...this.closings.toReversed(), ...this.openings]) +
      declarations.join("")
    );
  }

  private askOfFunction(callee: Node, question: Question, offset: number): void {
    if (callee.type === "Identifier" || callee.type === "MemberExpression")
      this.askOf(callee, question, offset);
  }

  private askOf({ start, end }: Node, question: Question, offset: number): void {
    this.openings.push(inserted(start, ` ${this.prefix}${question}(`));
    this.closings.push(inserted(end, `)("step ${offset}")`));
  }
}

function inserted(offset: number, text: string): Replacement {
  return { start: offset, end: offset, text };
}
