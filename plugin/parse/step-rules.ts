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

  if (settings.proposal === "hack") {
    return `Under the "hack" proposal each step must use ${topic}. To call it, write \`${quote(body)}(${topic})\`.`;
  }
  if (step.spread) return null;
  if (body.type === "AwaitExpression") {
    const awaited = quote(body.argument);
    return (
      `An \`await\` step needs ${topic}. Write \`await ${awaited}(${topic})\` to await the call, ` +
      `or \`(await ${awaited})\` to call the awaited function.`
    );
  }
  if (body.type === "NewExpression") {
    const rest = body.arguments.map((argument) => `, ${quote(argument)}`).join("");
    return `A \`new\` step needs ${topic}. Write \`new ${quote(body.callee)}(${topic}${rest})\`.`;
  }
  const found = neverAFunction(body, topic, quote);
  if (!found) return null;
  const [kind, example] = found;
  return `This step is ${kind}, which cannot be called, and it does not use ${topic}. Say where the value goes, as in \`${example}\`.`;
}

function neverAFunction(
  node: Node,
  topic: string,
  quote: (node: Node) => string,
): [kind: string, example: string] | null {
  switch (node.type) {
    case "ParenthesizedExpression":
      return neverAFunction(node.expression, topic, quote);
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
      const operator = node.operator.length > 1 ? `${node.operator} ` : node.operator;
      return [`a \`${node.operator}\` expression`, `${operator}${quote(node.argument)}(${topic})`];
    }
    default:
      return null;
  }
}
