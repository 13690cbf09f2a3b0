import { withoutParentheses, type Node, type NodeOf } from "../../compiler/parse/nodes";
import { HELPER_PREFIX } from "../../compiler/targets/check/helper-calls";
import { Trees } from "./trees";

/**
 * Numbers trees of our own text by the plain code that they stand for. An edit may change how a
 * pipeline is written there: whether a value needs a temporary, or which helper checks a step.
 */
export class TreesOfOurText extends Trees {
  /** What each temporary holds. A tree is measured in order, so the latest is the one in force. */
  private readonly held = new Map<string, number>();

  constructor(private readonly isTemporary: (name: string) => boolean) {
    super();
  }

  protected override measure(node: Node): number {
    switch (node.type) {
      case "Identifier":
        if (!this.isTemporary(node.name)) break;
        return this.held.get(node.name) ?? this.compose("temporary");
      case "AwaitExpression":
        return this.compose("await", this.numberOf(node.argument));
      case "ConditionalExpression":
        return this.compose("?:", this.numbersOf(node.test, node.consequent, node.alternate));
      case "SequenceExpression":
        return this.inOrder(node.expressions);
      case "CallExpression":
        return this.measureCall(node) ?? super.measure(node);
    }
    return super.measure(node);
  }

  /** Also true of `let _pipe1;`. */
  protected override isIdle(node: Node): boolean {
    if (node.type !== "VariableDeclaration") return super.isIdle(node);
    return declaratorsOf(node).every(({ id, init }) => !init && this.namesTemporary(id));
  }

  private measureCall(node: NodeOf<"CallExpression">): number | undefined {
    const callee = withoutParentheses(node.callee);
    const [first, second] = node.arguments;
    if (callee.type === "ArrowFunctionExpression" && callee.body.type === "BlockStatement") {
      const { body } = callee.body;
      if (!first && body.some((it) => this.bindingIn(it))) return this.inOrder(body);
    }
    if (!first) return undefined;
    const helper = helperCalledBy(node);
    if (helper === "awaited") return this.compose("await", this.numberOf(first));
    if (helper === "pipe" && second) return this.compose("call", this.numbersOf(second, first));

    const applied = stepGiven(node, "apply");
    if (applied) return this.compose("call", this.numbersOf(applied.step, applied.value));
    if (second || (node.typeArguments ?? node.typeParameters)) return undefined;
    const fitted = stepGiven(callee, "fit");
    const isFitted = fitted && this.numberOf(fitted.value) === this.numberOf(first);
    return this.compose("call", this.numbersOf(isFitted ? fitted.step : callee, first));
  }

  /** The operands of a comma, or the statements of an arrow that is called at once. */
  private inOrder([part, ...rest]: Node[]): number {
    if (!part) return this.compose("end");
    const binding = this.bindingIn(part);
    if (binding) this.held.set(binding.name, this.numberOf(binding.value));
    if (rest.length > 0 && (binding || isStandInAwait(part))) return this.inOrder(rest);
    const tested = part.type === "IfStatement" && !part.alternate && part;
    if (tested && tested.consequent.type === "ReturnStatement") {
      const skipped = [this.numberOf(tested.test), this.inOrder([tested.consequent])];
      return this.compose("?:", [...skipped, this.inOrder(rest)]);
    }
    const inner =
      part.type === "ReturnStatement"
        ? part.argument
        : part.type === "ExpressionStatement" && part.expression;
    const number = this.numberOf(inner || part);
    return rest.length === 0 ? number : this.compose(",", number, this.inOrder(rest));
  }

  private bindingIn(node: Node): { name: string; value: Node } | undefined {
    const [target, value] =
      node.type === "VariableDeclaration"
        ? [declaratorsOf(node)[0]?.id, declaratorsOf(node)[0]?.init]
        : node.type === "AssignmentExpression"
          ? [node.left, node.right]
          : [];
    return value && this.namesTemporary(target) ? { name: target.name, value } : undefined;
  }

  private namesTemporary(node: Node | undefined): node is NodeOf<"Identifier"> {
    return node?.type === "Identifier" && this.isTemporary(node.name);
  }

  private numbersOf(...nodes: Node[]): number[] {
    return nodes.map((node) => this.numberOf(node));
  }
}

function declaratorsOf(node: NodeOf<"VariableDeclaration">): NodeOf<"VariableDeclarator">[] {
  return node.declarations as NodeOf<"VariableDeclarator">[];
}

function isStandInAwait(node: Node): boolean {
  return node.type === "AwaitExpression" && node.argument.type === "NumericLiteral";
}

function memberName(node: Node): string | undefined {
  const isNamed = node.type === "MemberExpression" && !node.computed;
  return isNamed && node.property.type === "Identifier" ? node.property.name : undefined;
}

function helperCalledBy(node: Node): string | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  return memberName(node.callee.object) === HELPER_PREFIX ? memberName(node.callee) : undefined;
}

/** The parts of `given(value).method(step, …)`. */
function stepGiven(node: Node, method: string): { step: Node; value: Node } | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const { object } = node.callee;
  if (memberName(node.callee) !== method || helperCalledBy(object) !== "given") return undefined;
  const [[step], [value]] = [node.arguments, (object as NodeOf<"CallExpression">).arguments];
  return step && value && { step, value };
}
