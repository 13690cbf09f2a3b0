// Asks the type checker about steps, by way of errors, which every version of TypeScript can give.
// `ask(value)("step 12")` has the type of the value, and fails with a message that names the answer.
// What a name refers to, the checker tells directly.
import { consumersOf, isPath } from "../../codemods/eject/holding";
import type { Hint } from "../../codemods/eject/hints";
import { importsOf, specifierOf } from "../../codemods/eject/imports";
import { isFunctionStep } from "../../codemods/eject/listing";
import { isTypeScriptFile, sitesOf } from "../../codemods/eject/sites";
import { nameForType } from "../../codemods/eject/variables";
import { isConvertiblePackage } from "../../codemods/rules/libraries";
import { namedImportsOf } from "../../codemods/rules/script";
import type { PipelineSite, StepFacts } from "../../compiler/analyze/sites";
import { readSource, textOf, type Source } from "../../compiler/analyze/source";
import type { ThenChain } from "../../compiler/analyze/then-chains";
import type { Settings } from "../../compiler/options";
import {
  isMember,
  isNullSafe,
  type Node,
  type NodeOf,
  type Pipeline,
  type Step,
} from "../../compiler/parse/nodes";
import { temporaryPrefix } from "../../compiler/rewrite/temporaries";
import { applyEdits, insertion, offsetAfter, type Edit } from "../../compiler/text/changes";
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
    // Under a constraint, any `<A>(x: Box<A>) => A` would pass for a function that makes a guard.
    overload(
      "(...args: never) => unknown",
      `T extends ${GUARD} ? "guard" : T extends (...args: never) => infer R ? R extends ${GUARD} ? "guard" : "unknown" : "unknown"`,
    ),
  ),
  index: questionType(
    '"unknown"',
    overload(
      "object | null | undefined",
      'number extends keyof NonNullable<T> ? "indexed" : string extends keyof NonNullable<T> ? "indexed" : "unknown"',
    ),
  ),
  // A tuple keeps the names of parameters, and shows them in the message.
  parameters: questionType(
    '"unknown"',
    overload(
      "(...args: never) => unknown",
      '"named" | (T extends (...args: infer A) => unknown ? { [K in keyof A]: 0 } : never)',
    ),
  ),
  type: questionType('"unknown"', overload("{} | null | undefined", '"named" | [NonNullable<T>]')),
  same: "<T>(value: T) => T",
  optional: "<T>(value: T) => T | undefined",
};

const PARAMETERS = /'"step (\d+) argument (\d+)"'[^[\n]*\[([^'\n]*)/;
const TYPE = /'"step (\d+) type"'[^[\n]*\[(?:readonly )?(\w+)(?:<.*>)?(\[\])?\]/;
const ANSWER = /'"step (\d+)"'[^'\n]*'"([\w-]+)"'/;
const MEANINGS = new Map<string, Hint>([
  ["thenable", { value: "thenable" }],
  ["any", { value: "any" }],
  ["plain", { value: "plain" }],
  ["never-nullish", { isNeverNullish: true }],
  ["guard", { isGuard: true }],
  ["indexed", { isIndexed: true }],
  ["simple", { isSimple: true }],
]);

type Question = keyof typeof QUESTIONS;

/** A name whose declaration is the answer. Its offset is in the text with the questions. */
export type NameQuestion = { offset: number } & (
  | { about: "method"; before: number | undefined; after: number | undefined }
  | { about: "member"; path: string; key: number }
  | { about: "import"; name: string }
  | { about: "module"; specifier: string }
);

export interface Questions {
  text: string;
  names: NameQuestion[];
}

/** The file with a question at each step that types could improve. Undefined if it has no steps. */
export function withQuestions(
  source: string,
  filename: string,
  settings: Settings,
  id: number,
): Questions | undefined {
  const file = readSource(source, filename, settings);
  const sites = sitesOf(file);
  // Scripts share their top level, so each file has names of its own.
  const prefix = `${temporaryPrefix(source)}Ask${id}`;
  const text = new Questionnaire(file, prefix, isTypeScriptFile(filename));
  for (const site of sites) {
    if (site.kind === "chain") text.askOfChain(site);
    else text.askOfPipeline(site);
  }
  return sites.length > 0 ? text.finish() : undefined;
}

/** What the messages of a file with questions say of its steps. */
export function answersIn(messages: string[]): Map<number, Hint> {
  const hints = new Map<number, Hint>();
  const add = (offset: string | undefined, hint: Hint | undefined): void => {
    if (offset) hints.set(Number(offset), { ...hints.get(Number(offset)), ...hint });
  };
  for (const message of messages) {
    const [, offset, answer = ""] = ANSWER.exec(message) ?? [];
    add(offset, MEANINGS.get(answer));
    const [, step, index, list = ""] = PARAMETERS.exec(message) ?? [];
    const parameter = /^[\w$]+(?=\??:)/.exec(list.split(", ")[Number(index)] ?? "")?.[0];
    if (parameter) add(step, { parameter });
    const [, typed, type = "", isList] = TYPE.exec(message) ?? [];
    add(typed, { typeName: nameForType(type, isList !== undefined) });
  }
  return hints;
}

/** Such as `a?.b[0]["c"]`. */
function isPathOfKeys(node: Node): boolean {
  if (!isMember(node)) return isPath(node);
  const { computed, property, object } = node;
  const isWord = property.type === "StringLiteral" && /^[\w-]+$/.test(property.value);
  return (!computed || isWord || property.type === "NumericLiteral") && isPathOfKeys(object);
}

class Questionnaire {
  private readonly openings: Edit[] = [];
  private readonly closings: Edit[] = [];
  /** Each is marked in the text by its index. */
  private readonly marked: NameQuestion[] = [];
  private readonly members = new Set<NodeOf<"MemberExpression" | "OptionalMemberExpression">>();

  constructor(
    private readonly file: Source,
    private readonly prefix: string,
    private readonly isTypeScript: boolean,
  ) {}

  askOfChain({ node, steps }: ThenChain): void {
    // To tell a skip from a nullish result, the skips are asserted away, and put back at the end.
    const asserts = this.isTypeScript && [...steps.values()].some(({ member }) => !member.optional);
    if (asserts) this.wrap(node, "optional", "");
    for (const { member, argument } of [...steps.values()].reverse()) {
      const label = `step ${member.property.start}`;
      // The question's call ends the optional chain, which has to start anew.
      const dot = skipTrivia(this.file.source, member.object.end);
      if (!member.optional) this.closings.push(insertion(dot, "?"));
      if (asserts) this.closings.push(insertion(member.object.end, "!"));
      this.askOf(member.object, "nullish", label);
      this.askOf(member.object, "value", label);
      this.noteMembers(member.object);
      this.askOfIndexes(member.object);
      if (argument.type === "CallExpression")
        this.askOfFunction(argument.callee, "signature", label);
    }
  }

  askOfPipeline(site: PipelineSite): void {
    const { head, steps } = site.node;
    this.noteMembers(head);
    const isAsked = (step?: Step): step is Step =>
      this.file.settings.proposal === "mixed" && step !== undefined && isFunctionStep(step);
    for (const [index, facts] of [...site.steps.entries()].reverse()) {
      const { step } = facts;
      const previous = steps[index - 1];
      if (isAsked(step) && !isAsked(steps[index + 1]))
        this.closings.push(insertion(step.end, ` |> ${this.probe(undefined, step)}`));
      if (isAsked(step)) {
        const probe = this.probe(step, isAsked(previous) ? previous : undefined);
        this.closings.push(insertion(step.start + step.operator.length, ` ${probe} |>`));
      }
      for (const part of [step.test, step.body, ...consumersOf(facts).map(({ callee }) => callee)])
        this.noteMembers(part);
      if (this.isTypeScript) this.askOfStep(facts, previous, site.node);
    }
    if (!site.node.assigns) this.askOfIndexes(head);
  }

  finish(): Questions {
    const { file, prefix } = this;
    const declarations = Object.entries(QUESTIONS).map(([question, type]) =>
      this.isTypeScript
        ? `\n;declare const ${prefix}${question}: ${type};`
        : `\n;\n/** @type {${type}} */ var ${prefix}${question};`,
    );
    const imports = [...new Set(importsOf(file).map(specifierOf))]
      .filter((specifier) => !isConvertiblePackage(specifier))
      .map((specifier, index) => {
        const mark = this.mark({ about: "module", specifier, offset: 0 });
        return `\nimport { pipe as ${mark}${prefix}_${index} } from ${JSON.stringify(specifier)};`;
      });
    // Sites come outer ones first, and of two questions at one place the outer closes last.
    const edits = [...this.closings.toReversed(), ...this.openings];
    // Such a comment would hide an answer.
    const source = file.source.replace(/@ts-(?=ignore|expect-error|nocheck)/g, "@no-");
    const text = applyEdits(source, edits) + [...declarations, ...imports].join("");
    const marks = text.matchAll(new RegExp(`/\\*${prefix.replaceAll("$", "\\$")} (\\d+)\\*/`, "g"));
    const names = [...marks].map(({ 0: mark, 1: number, index }) => ({
      ...(this.marked[Number(number)] as NameQuestion),
      offset: index + mark.length,
    }));
    for (const member of this.members) {
      const offset = offsetAfter(edits, member.property.start, "after");
      names.push({
        about: "member",
        path: textOf(file, member),
        key: member.property.start,
        offset,
      });
    }
    for (const { name, offset } of namedImportsOf(file))
      names.push({ about: "import", name, offset: offsetAfter(edits, offset, "after") });
    return { text, names };
  }

  private askOfStep(facts: StepFacts, previous: Step | undefined, pipeline: Pipeline): void {
    const { step } = facts;
    const { start, body, operator } = step;
    const label = `step ${start}`;
    const { topicToken, proposal } = this.file.settings;
    if (proposal === "mixed" && (!isFunctionStep(step) || isNullSafe(step))) {
      const question = ` ${this.prefix}type(${topicToken})("${label} type") |>`;
      this.closings.push(insertion(start + operator.length, question));
    }
    if (isNullSafe(step)) {
      const text = `${operator.slice(1)} ${this.prefix}nullish(${topicToken})("${label}") ?|>`;
      this.closings.push({ start, end: start + operator.length, text });
    }
    if (step.spread) return;
    const isOnlyCall = pipeline.steps.length === 1 && !pipeline.assigns && !step.test && !step.tap;
    if (isOnlyCall && isPath(pipeline.head))
      this.askOfFunction(body.type === "CallExpression" ? body.callee : body, "guard", label);
    const [consumer] = consumersOf(facts);
    if (consumer)
      this.askOfFunction(consumer.callee, "parameters", `${label} argument ${consumer.index}`);
    if (!step.bare) return;
    if (body.type === "CallExpression") this.askOfFunction(body.callee, "signature", label);
    else if (previous?.body.type === "CallExpression") this.askOfFunction(body, "signature", label);
  }

  /** A step that reads the `pipe` of the value between two others. */
  private probe(next: Step | undefined, previous: Step | undefined): string {
    const { topicToken } = this.file.settings;
    const mark = this.mark({
      about: "method",
      before: next?.start,
      after: previous?.start,
      offset: 0,
    });
    return `(${topicToken}.${mark}pipe, ${topicToken})`;
  }

  private mark(question: NameQuestion): string {
    return `/*${this.prefix} ${this.marked.push(question) - 1}*/`;
  }

  private noteMembers(node: Node | null): void {
    if (!node || !isMember(node) || !isPathOfKeys(node)) return;
    this.members.add(node);
    this.noteMembers(node.object);
  }

  /** An entry of a record or an array has no declaration. The path stays whole, to be narrowed. */
  private askOfIndexes(path: Node): void {
    if (!isMember(path) || !isPathOfKeys(path)) return;
    let questions = "";
    for (let link: Node = path; isMember(link); link = link.object)
      questions += `${this.prefix}index(${textOf(this.file, link.object)})("step ${link.property.start}"), `;
    this.openings.push(insertion(path.start, ` ${this.prefix}same((${questions}`));
    this.closings.push(insertion(path.end, "))"));
  }

  private askOfFunction(callee: Node, question: Question, label: string): void {
    if (callee.type === "Identifier" || callee.type === "MemberExpression")
      this.askOf(callee, question, label);
  }

  private askOf(node: Node, question: Question, label: string): void {
    this.wrap(node, question, `("${label}")`);
  }

  private wrap({ start, end }: Node, question: Question, after: string): void {
    this.openings.push(insertion(start, ` ${this.prefix}${question}(`));
    this.closings.push(insertion(end, `)${after}`));
  }
}
