import type { Settings } from "../options";
import { insertion, type Edit } from "../text/changes";
import { range } from "../text/code";
import type { Fix } from "./fault";
import { enclosing, replacement, write } from "./fixes";
import type { Node, Step } from "./nodes";

const LONGEST_QUOTE = 40;

/** What is wrong with a step, and what to write instead. */
export interface Advice {
  reason: string;
  fixes: Fix[];
}

/** A better step, as a message shows it and as edits. */
interface Example {
  text: string;
  edits: Edit[];
}

/** Why a step without a topic is refused; or null if it is a call. */
export function bareStepFault(step: Step, source: string, settings: Settings): Advice | null {
  const topic = settings.topicToken;
  const quote = (node: Node): string => {
    const text = source.slice(node.start, node.end);
    return text.length > LONGEST_QUOTE || text.includes("\n") ? "…" : text;
  };
  const { body } = step;
  const isHack = settings.proposal === "hack";
  const call = (callee: Node, before = ""): Example => {
    const argument = insertion(callee.end, `(${topic})`);
    return takesArguments(callee)
      ? example(`${before}${quote(callee)}(${topic})`, argument)
      : example(`${before}(${quote(callee)})(${topic})`, ...enclosing(callee), argument);
  };

  if (step.spread) return null;
  if (body.type === "AwaitExpression") {
    const awaited = call(body.argument, "await ");
    const argument = isHack ? `(${topic})` : "";
    const called = example(
      `(await ${quote(body.argument)})${argument}`,
      insertion(body.start, "("),
      insertion(body.end, `)${argument}`),
    );
    return advice(
      `An \`await\` step needs ${topic}. Write \`${awaited.text}\` to await the call, ` +
        `or \`${called.text}\` to call the awaited function.`,
      awaited,
      called,
    );
  }
  if (body.type === "NewExpression") {
    const rest = body.arguments.map((argument) => `, ${quote(argument)}`).join("");
    const hasList = body.end > body.callee.end && source[body.end - 1] === ")";
    const made = example(
      `new ${quote(body.callee)}(${topic}${rest})`,
      hasList ? asFirstItem(topic, body.arguments, body) : insertion(body.end, `(${topic})`),
    );
    return advice(`A \`new\` step needs ${topic}. Write \`${made.text}\`.`, made);
  }
  const found = neverAFunction(body, topic, quote, call);
  if (found) {
    const [kind, better] = found;
    return advice(
      `This step is ${kind}, which cannot be called, and it does not use ${topic}. Say where the value goes, as in \`${better.text}\`.`,
      better,
    );
  }
  if (!isHack) return null;
  const called = call(body);
  return advice(
    `Under the "hack" proposal each step must use ${topic}. To call it, write \`${called.text}\`.`,
    called,
  );
}

/** For a step that starts at `start` with a `.` or an operator, as if the value stood before it. */
export function continuationFault(source: string, start: number, topic: string): Advice {
  const rest = source.slice(start, start + LONGEST_QUOTE);
  const [, member, list] = /^(\??\.[\w$#]*)(\(\)|\()?/.exec(rest) ?? [];
  const text = member
    ? topic + member + (list === "(" ? "(…)" : (list ?? ""))
    : `${topic} ${/^[*=!&|?]+/.exec(rest)?.[0] ?? ""} …`;
  const better = example(text, insertion(start, member ? topic : `${topic} `));
  return advice(`This step needs ${topic} before it. Write \`${text}\`.`, better);
}

/** Puts `text` first in a list that the last character of `holder` closes. */
export function asFirstItem(text: string, [first]: (Node | null)[], holder: Node): Edit {
  return first ? insertion(first.start, `${text}, `) : insertion(holder.end - 1, text);
}

function example(text: string, ...edits: Edit[]): Example {
  return { text, edits };
}

function advice(reason: string, ...examples: Example[]): Advice {
  return { reason, fixes: examples.map(({ text, edits }) => write(text, ...edits)) };
}

/** Arguments after it would call the whole of it, and not its last operand. */
function takesArguments({ type }: Node): boolean {
  return !/^(?:Logical|Binary|Unary|Update|Await|New|TSAs|TSSatisfies|TSTypeAssertion)/.test(type);
}

function neverAFunction(
  node: Node,
  topic: string,
  quote: (node: Node) => string,
  call: (callee: Node, before: string) => Example,
): [kind: string, better: Example] | null {
  const after = (operator: string): Example =>
    example(`${topic} ${operator} ${quote(node)}`, insertion(node.start, `${topic} ${operator} `));
  const instead = (text: string): Example => example(text, replacement(node, text));
  switch (node.type) {
    case "ParenthesizedExpression":
      return neverAFunction(node.expression, topic, quote, call);
    case "StringLiteral":
    case "NumericLiteral":
    case "BigIntLiteral":
      return ["a literal", after("+")];
    case "BooleanLiteral":
    case "NullLiteral":
      return ["a literal", after("===")];
    case "RegExpLiteral": {
      const test = `.test(${topic})`;
      return ["a literal", example(quote(node) + test, insertion(node.end, test))];
    }
    case "TemplateLiteral": {
      const part = `\${${topic}}`;
      return ["a template", example(`\`…${part}\``, insertion(node.end - 1, part))];
    }
    case "ArrayExpression":
      return ["an array", example(`[${topic}, …]`, asFirstItem(topic, node.elements, node))];
    case "ObjectExpression": {
      const property = `key: ${topic}`;
      return [
        "an object",
        example(`{ ${property} }`, asFirstItem(property, node.properties, node)),
      ];
    }
    case "BinaryExpression": {
      const text = `${topic} ${node.operator} ${quote(node.right)}`;
      return ["arithmetic or a comparison", example(text, replacement(node.left, topic))];
    }
    case "UpdateExpression":
      return ["arithmetic", instead(`${topic} ${node.operator.slice(1)} 1`)];
    case "UnaryExpression": {
      if (node.operator === "throw") return null;
      // `x |> + 1` is meant as a sum.
      if (node.argument.type === "NumericLiteral" && "+-".includes(node.operator)) {
        const start = `${topic} ${node.operator} `;
        const sign = range(node.start, node.argument.start);
        return ["a number", example(start + quote(node.argument), replacement(sign, start))];
      }
      const operator = node.operator.length > 1 ? `${node.operator} ` : node.operator;
      return [`a \`${node.operator}\` expression`, call(node.argument, operator)];
    }
    default:
      return null;
  }
}
