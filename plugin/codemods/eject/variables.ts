import { functionAround, isReference, type Source } from "../../compiler/analyze/source";
import { isMember, unwrap, type Node } from "../../compiler/parse/nodes";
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
   keys:keys values:values entries:entries at:item`
    .split(/\s+/)
    .map((pair) => pair.split(":") as [string, string]),
);

// `getUser` gives a `user`, and `toRows` gives `rows`.
const VERB_BEFORE_A_NOUN =
  /^(?:get|to|as|read|load|fetch|find|parse|make|create|build|compute|select|resolve)(?=[A-Z])/;

/** Hands out names that hide nothing which the code around them uses. */
export class Variables {
  private readonly uses = new Map<string, Node[]>();
  private readonly claimed = new Map<Node, Set<string>>();

  constructor(
    private readonly file: Source,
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

  /** `wish`, or it with a number, for a variable beside `site`. The code in `leaving` goes away. */
  claim(wish: string, site: Node, leaving?: Range): string {
    const scope = functionAround(site) ?? this.file.program;
    const claimed = this.claimed.get(scope) ?? new Set(this.reserved);
    this.claimed.set(scope, claimed);
    const isTaken = (name: string): boolean =>
      claimed.has(name) ||
      this.usesOf(name, scope).some((node) => !leaving || !contains(leaving, node));

    const base = RESERVED.has(wish) ? "value" : wish;
    const wishes = base === "value" ? [base, "result", "current"] : [base];
    let name = wishes.find((candidate) => !isTaken(candidate));
    for (let count = 2; name === undefined; count++) {
      if (!isTaken(`${base}${count}`)) name = `${base}${count}`;
    }
    claimed.add(name);
    return name;
  }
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
      return `current${node.name.charAt(0).toUpperCase()}${node.name.slice(1)}`;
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

function lastWordOf(node: Node): string | undefined {
  if (isMember(node)) return node.computed ? undefined : lastWordOf(node.property);
  if (node.type === "PrivateName") return lastWordOf(node.id);
  return node.type === "Identifier" ? node.name : undefined;
}

/** `URLParams` gives `urlParams`. */
function uncapitalized(word: string | undefined): string | undefined {
  return word?.replace(/^[A-Z_]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());
}
