import { isMap, isNode, isScalar, isSeq, parseDocument, visit } from "yaml";
import { insertion, lineEndOf, spliced, type Splice } from "./layout";
import { Refusal } from "./refusal";
import { cut } from "./removal";

/** Appends a plain word to the list under a top-level key. Reprinting would change the layout. */
export function addToYamlList(text: string, key: string, item: string): string {
  const document = parseDocument(text);
  const [fault] = document.errors;
  if (fault) throw new Refusal("it is not valid YAML", fault.pos[0]);
  const { contents } = document;
  if (contents && (!isMap(contents) || contents.flow))
    throw new Refusal("it is no list of settings", contents.range[0]);
  const splice = appending(text, document.get(key, true), key, item);
  return splice ? spliced(text, [splice]) : text;
}

function appending(text: string, list: unknown, key: string, item: string): Splice | undefined {
  const lineEnd = lineEndOf(text);
  if (list === undefined) {
    const opening = text === "" || text.endsWith("\n") ? "" : lineEnd;
    return insertion(text.length, `${opening}${key}:${lineEnd}  - ${item}${lineEnd}`);
  }
  const [start = 0, end = 0] = (isNode(list) && list.range) || [];
  if (isScalar(list) && typeof list.value === "string") {
    if (list.value === item) return undefined;
    return { start, end, text: `[${JSON.stringify(list.value)}, "${item}"]` };
  }
  if (!isSeq(list)) throw new Refusal(`\`${key}\` is no list`, start);
  if (list.items.some((other) => isScalar(other) && other.value === item)) return undefined;

  const last = list.items.at(-1);
  const [, lastEnd] = (isNode(last) && last.range) || [];
  if (lastEnd === undefined) return insertion(start + 1, `"${item}"`);
  if (list.flow) return insertion(lastEnd, `, "${item}"`);
  const indent = text.slice(text.lastIndexOf("\n", start) + 1, start);
  return insertion(lastEnd + text.slice(lastEnd).search(/\r?\n|$/), `${lineEnd}${indent}- ${item}`);
}

/** Takes `items` out of the lists under top-level keys, and a key whose list is then empty. */
export function removeFromYamlLists(text: string, items: string[]): string {
  const { contents } = parseDocument(text);
  for (const { key, value: list } of isMap(contents) ? contents.items : []) {
    if (!isSeq(list)) continue;
    const index = list.items.findIndex(
      (item) => isScalar(item) && items.includes(String(item.value)),
    );
    const [start, end] = list.items[index]?.range ?? [];
    if (start === undefined || end === undefined) continue;
    const lineStart = (offset: number): number => text.lastIndexOf("\n", offset) + 1;
    const nextLine = (offset: number): number => text.indexOf("\n", offset) + 1 || text.length;
    const [previous, next] = [list.items[index - 1], list.items[index + 1]];
    let splice;
    if (!previous && !next)
      splice = cut(lineStart(key.range[0]), nextLine(list.flow ? list.range[1] : end));
    else if (!list.flow) splice = cut(lineStart(start), nextLine(end));
    else splice = previous ? cut(previous.range[1], end) : cut(start, next?.range[0] ?? end);
    return removeFromYamlLists(spliced(text, [splice]), items);
  }
  return text;
}

/** The values that are strings and stand in the text as they are, each with its start there. */
export function yamlStringsIn(source: string): { text: string; start: number }[] {
  const strings: { text: string; start: number }[] = [];
  visit(parseDocument(source), {
    Scalar(place, { value: text, range }) {
      if (place === "key" || typeof text !== "string" || !range) return;
      const index = source.slice(range[0], range[1]).indexOf(text);
      if (index >= 0) strings.push({ text, start: range[0] + index });
    },
  });
  return strings;
}
