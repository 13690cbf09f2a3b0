import type { Bindings } from "../../compiler/analyze/bindings";
import { functionAround, isReference, type Source } from "../../compiler/analyze/source";
import { isMember, unwrap, withWrappers, type Node } from "../../compiler/parse/nodes";
import { contains, type Range } from "../../compiler/text/code";

const RESERVED = new Set(
  `arguments async await break case catch class const continue debugger default delete do else enum
   eval export exports extends false finally for function if implements import in instanceof
   interface let module new null of package private protected public require return static super
   switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

const PARTICIPLES = new Map(
  `add:added build:built clean:cleaned concat:combined create:created decode:decoded encode:encoded
   fetch:response filter:filtered find:found flat:flattened flatMap:mapped format:formatted
   group:grouped groupBy:groups join:joined load:loaded map:mapped merge:merged normalize:normalized
   parse:parsed reduce:reduced replace:replaced replaceAll:replaced reverse:reversed round:rounded
   slice:sliced sort:sorted sortBy:sorted split:parts stringify:json trim:trimmed toSorted:sorted
   validate:validated wrap:wrapped String:text toString:text toFixed:text Number:number json:json
   save:saved update:updated keys:keys values:values entries:entries at:item`
    .split(/\s+/)
    .map((pair) => pair.split(":") as [string, string]),
);

// `getUser` gives a `user`, and `toRows` gives `rows`.
const VERB_BEFORE_A_NOUN =
  /^(?:get|to|as|read|load|fetch|find|parse|make|create|build|compute|select|resolve)(?=[A-Z])/;

const SAYS_NOTHING =
  /^(?:_.*|(?!id$).{1,2}|val(?:ue)?|data|args?(?:_?\d+)?|input|self|that|obj(?:ect)?|result)$/;

const ONLY_SHAPES = /^(?:NonNullable|Awaited|Partial|Required|Readonly\w*|Pick|Omit|T[A-Z]\w*)$/;

/** Hands out names that hide nothing which the code around them uses. */
export class Variables {
  private readonly uses = new Map<string, Node[]>();
  private claimed = new Map<Node, Set<string>>();

  constructor(
    private readonly file: Source,
    private readonly bindings: Bindings,
    private readonly reserved: readonly string[] = [],
  ) {
    for (const node of file.nodes) {
      if (!isReference(node)) continue;
      const uses = this.uses.get(node.name) ?? [];
      uses.push(node);
      this.uses.set(node.name, uses);
    }
  }

  /** The identifiers that declare or use a name in a range. */
  usesOf(name: string, within: Range = this.file.program): Node[] {
    return this.uses.get(name)?.filter((node) => contains(within, node)) ?? [];
  }

  /** The first wish that is free, or else with a number, for a variable beside `site`. The code in `leaving` goes away. */
  claim(wishes: readonly string[], site: Node, leaving?: Range): string {
    const scope = functionAround(site) ?? this.file.program;
    const claimed = this.claimed.get(scope) ?? new Set(this.reserved);
    this.claimed.set(scope, claimed);
    const isTaken = (name: string): boolean =>
      claimed.has(name) ||
      this.usesOf(name, scope).some(
        (use) => !(leaving && contains(leaving, use)) && !this.isApart(use, site),
      );

    const allowed = wishes.filter((wish) => !RESERVED.has(wish));
    const [base = "value"] = allowed;
    let name = [...allowed, base].find((candidate) => !isTaken(candidate));
    for (let count = 2; name === undefined; count++) {
      if (!isTaken(`${base}${count}`)) name = `${base}${count}`;
    }
    claimed.add(name);
    return name;
  }

  /** The name is a variable of a function that neither holds the site nor lies in it. */
  private isApart(use: Node, site: Node): boolean {
    const { parent } = use;
    if (parent?.type === "TSDeclareFunction") return parent.id !== use;
    const binding = use.type === "Identifier" ? this.bindings.of(use) : undefined;
    const owner = binding && functionAround(binding);
    if (!owner || ("id" in owner && owner.id === binding)) return false;
    return !contains(owner, site) && !contains(site, owner);
  }

  /** Frees the names that `attempt` claimed, unless it gives something. */
  onlyIf<Result>(attempt: () => Result | undefined): Result | undefined {
    const before = new Map([...this.claimed].map(([scope, names]) => [scope, new Set(names)]));
    const result = attempt();
    if (result === undefined) this.claimed = before;
    return result;
  }
}

/** Names for a value of a pipeline, the best first. */
export function wishesFor(
  { name, parameter }: { name: string; parameter?: string },
  site: Node,
): string[] {
  const own = saysSomething(parameter) ? [parameter, name] : [name];
  const whole = nameOfResult(site);
  const [best = name] = own;
  const isVague = best === "value";
  const qualified = saysSomething(whole) ? [whole + capitalized(isVague ? "input" : best)] : [];
  return isVague
    ? [...qualified, "value", "result"]
    : [...own.filter((one) => one !== "value"), ...qualified];
}

export function saysSomething(name: string | undefined): name is string {
  return name !== undefined && !SAYS_NOTHING.test(name);
}

/** The variable or the field that the pipeline is for. */
function nameOfResult(site: Node): string | undefined {
  const { parent } = withWrappers(site);
  if (parent?.type === "VariableDeclarator") return uncapitalized(lastWordOf(parent.id));
  return parent && "key" in parent && "value" in parent ? lastWordOf(parent.key) : undefined;
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** What a person might call the value of an expression. */
export function nameFor(expression: Node): string {
  const node = unwrap(expression);
  switch (node.type) {
    case "AwaitExpression":
      return (node.argument as Node | undefined) ? nameFor(node.argument) : "value";
    case "CallExpression":
    case "OptionalCallExpression":
      return nameForResultOf(node.callee);
    case "NewExpression":
      return uncapitalized(lastWordOf(node.callee)) ?? "instance";
    case "MemberExpression":
    case "OptionalMemberExpression":
      return uncapitalized(lastWordOf(node)) ?? "item";
    case "Identifier":
      return `current${capitalized(node.name)}`;
    case "ArrayExpression":
      return "items";
    case "StringLiteral":
    case "TemplateLiteral":
      return "text";
    case "JSXElement":
      return "element";
    default:
      return "value";
  }
}

export function nameForResultOf(step: Node): string {
  const callee = unwrap(step);
  if (callee.type === "CallExpression") return nameForResultOf(callee.callee);
  const verb = lastWordOf(callee) ?? "";
  const noun = VERB_BEFORE_A_NOUN.test(verb) ? verb.replace(VERB_BEFORE_A_NOUN, "") : undefined;
  return PARTICIPLES.get(verb) ?? uncapitalized(noun) ?? "value";
}

/** `User[]` gives `users`. */
export function nameForType(type: string, isList: boolean): string | undefined {
  if (!/^[A-Z]\w*[a-z]/.test(type) || ONLY_SHAPES.test(type)) return undefined;
  const name = uncapitalized(type) as string;
  if (!isList) return name;
  return /[^aeiou]y$/.test(name)
    ? `${name.slice(0, -1)}ies`
    : name.replace(/(s|x|ch|sh)$/, "$1e") + "s";
}

function lastWordOf(node: Node): string | undefined {
  if (isMember(node)) return node.computed ? undefined : lastWordOf(node.property);
  if (node.type === "PrivateName") return lastWordOf(node.id);
  return node.type === "Identifier" ? node.name : undefined;
}

/** `URLParams` gives `urlParams`. */
function uncapitalized(word: string | undefined): string | undefined {
  return word?.replace(/^[A-Z_]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());
}
