import { isMap, isNode, isScalar, isSeq, parseDocument } from "yaml";
import { insertion, lineEndOf, spliced, type Splice } from "./layout";
import { Refusal } from "./refusal";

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
