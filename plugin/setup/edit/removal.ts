import type { Node } from "../../compiler/parse/nodes";
import { skipTrivia } from "../../compiler/text/trivia";
import type { Splice } from "./layout";
import { Refusal } from "./refusal";
import { keyOf, type Tree } from "./tree";

/** The objects that have a property `key` with one of `values`. */
export function nodesNaming(tree: Tree, key: string, ...values: string[]): Node[] {
  return tree
    .all("ObjectExpression")
    .filter(({ properties }) =>
      properties.some(
        (property) =>
          property.type === "ObjectProperty" &&
          keyOf(property) === key &&
          property.value.type === "StringLiteral" &&
          values.includes(property.value.value),
      ),
    );
}

/**
 * Takes a value out of its list, object or call. A list or an object that this would leave empty goes
 * too, if it is the value of a property. Comments stay.
 */
export function removing(tree: Tree, value: Node): Splice[] {
  const [parent, grandparent] = tree.around(value);
  const [item, container] =
    parent?.type === "ObjectProperty" ? [parent, grandparent] : [value, parent];
  const items = container ? itemsOf(container) : [];
  if (!container || !items.includes(item)) throw new Refusal("this is in no list", value.start);

  const { text } = tree;
  const [index, last] = [items.indexOf(item), items.length - 1];
  const afterItem = skipTrivia(text, item.end);
  const comma = text[afterItem] === "," ? [cut(afterItem, afterItem + 1)] : [];
  const isAlone =
    container.type !== "CallExpression" &&
    /^\s*,?\s*$/.test(
      text.slice(container.start + 1, item.start) + text.slice(item.end, container.end - 1),
    );
  if (isAlone) {
    // As in `vite: () => ({ plugins: [a] })`.
    const around = tree.around(container);
    const outer = around.findIndex(
      ({ type }) => !/^(?:Parenthesized|ArrowFunction)Expression$/.test(type),
    );
    return around[outer]?.type === "ObjectProperty"
      ? removing(tree, around[outer - 1] ?? container)
      : [cut(container.start + 1, container.end - 1)];
  }

  const previous = items[index - 1];
  const commaBefore = previous && comma.length === 0 ? skipTrivia(text, previous.end) : undefined;
  const otherComma = commaBefore === undefined ? comma : [cut(commaBefore, commaBefore + 1)];
  const lead = /(?:\r?\n)?[ \t]*$/.exec(text.slice(0, item.start))?.[0] ?? "";
  const endsLine = /^[ \t]*,?[ \t]*\r?\n/.test(text.slice(item.end));
  if (lead.includes("\n") ? endsLine : index > 0 || index === last)
    return [cut(item.start - lead.length, item.end), ...otherComma];
  const spaces = /^[ \t]*/.exec(text.slice(afterItem + comma.length))?.[0].length ?? 0;
  return comma.length > 0
    ? [cut(item.start, item.end), cut(afterItem, afterItem + 1 + spaces)]
    : [cut(item.start, item.end), ...otherComma];
}

/** Takes out a statement with its line, and the blank line below it if it stood apart. */
export function removingStatement({ text, statements }: Tree, statement: Node): Splice {
  const previous = statements[statements.indexOf(statement) - 1];
  const standsApart = !previous || /\n\s*\n/.test(text.slice(previous.end, statement.start));
  const rest = standsApart ? /^[ \t]*(?:\r?\n){0,2}/ : /^[ \t]*(?:\r?\n)?/;
  return cut(
    statement.start,
    statement.end + (rest.exec(text.slice(statement.end))?.[0].length ?? 0),
  );
}

export function cut(start: number, end: number): Splice {
  return { start, end, text: "" };
}

function itemsOf(container: Node): Node[] {
  if (container.type === "ArrayExpression") return container.elements.filter((item) => !!item);
  if (container.type === "ObjectExpression") return container.properties;
  return container.type === "CallExpression" ? container.arguments : [];
}
