import type { Settings } from "../options";
import type { Node, Step } from "./nodes";

const LONGEST_QUOTE = 40;

/** Why a step without a topic is refused, with what to write instead; or null if it is a call. */
export function bareStepFault(step: Step, source: string, settings: Settings): string | null {
  const topic = settings.topicToken;
  const quote = (node: Node): string => {
    const text = source.slice(node.start, node.end);
    return text.length > LONGEST_QUOTE || text.includes("\n") ? "…" : text;
  };
  const { body } = step;
  const isHack = settings.proposal === "hack";
  const call = (callee: Node): string =>
    takesArguments(callee) ? `${quote(callee)}(${topic})` : `(${quote(callee)})(${topic})`;

  if (step.spread) return null;
  if (body.type === "AwaitExpression") {
    return (
      `An \`await\` step needs ${topic}. Write \`await ${call(body.argument)}\` to await the call, ` +
      `or \`(await ${quote(body.argument)})${isHack ? `(${topic})` : ""}\` to call the awaited function.`
    );
  }
  if (body.type === "NewExpression") {
    const rest = body.arguments.map((argument) => `, ${quote(argument)}`).join("");
    return `A \`new\` step needs ${topic}. Write \`new ${quote(body.callee)}(${topic}${rest})\`.`;
  }
  const found = neverAFunction(body, topic, quote, call);
  if (found) {
    const [kind, example] = found;
    return `This step is ${kind}, which cannot be called, and it does not use ${topic}. Say where the value goes, as in \`${example}\`.`;
  }
  if (!isHack) return null;
  return `Under the "hack" proposal each step must use ${topic}. To call it, write \`${call(body)}\`.`;
}

/** For a step that starts at `start` with a `.` or an operator, as if the value stood before it. */
export function continuationFault(source: string, start: number, topic: string): string {
  const rest = source.slice(start, start + LONGEST_QUOTE);
  const [, member, list] = /^(\??\.[\w$#]*)(\(\)|\()?/.exec(rest) ?? [];
  const example = member
    ? topic + member + (list === "(" ? "(…)" : (list ?? ""))
    : `${topic} ${/^[*=!&|?]+/.exec(rest)?.[0] ?? ""} …`;
  return `This step needs ${topic} before it. Write \`${example}\`.`;
}

/** Arguments after it would call the whole of it, and not its last operand. */
function takesArguments({ type }: Node): boolean {
  return !/^(?:Logical|Binary|Unary|Update|Await|New|TSAs|TSSatisfies|TSTypeAssertion)/.test(type);
}

function neverAFunction(
  node: Node,
  topic: string,
  quote: (node: Node) => string,
  call: (callee: Node) => string,
): [kind: string, example: string] | null {
  switch (node.type) {
    case "ParenthesizedExpression":
      return neverAFunction(node.expression, topic, quote, call);
    case "StringLiteral":
    case "NumericLiteral":
    case "BigIntLiteral":
      return ["a literal", `${topic} + ${quote(node)}`];
    case "BooleanLiteral":
    case "NullLiteral":
      return ["a literal", `${topic} === ${quote(node)}`];
    case "RegExpLiteral":
      return ["a literal", `${quote(node)}.test(${topic})`];
    case "TemplateLiteral":
      return ["a template", `\`…\${${topic}}\``];
    case "ArrayExpression":
      return ["an array", `[${topic}, …]`];
    case "ObjectExpression":
      return ["an object", `{ key: ${topic} }`];
    case "BinaryExpression":
      return ["arithmetic or a comparison", `${topic} ${node.operator} ${quote(node.right)}`];
    case "UpdateExpression":
      return ["arithmetic", `${topic} ${node.operator.slice(1)} 1`];
    case "UnaryExpression": {
      if (node.operator === "throw") return null;
      // `x |> + 1` is meant as a sum.
      if (node.argument.type === "NumericLiteral" && "+-".includes(node.operator)) {
        return ["a number", `${topic} ${node.operator} ${quote(node.argument)}`];
      }
      const operator = node.operator.length > 1 ? `${node.operator} ` : node.operator;
      return [`a \`${node.operator}\` expression`, operator + call(node.argument)];
    }
    default:
      return null;
  }
}
