import type * as lsp from "vscode-languageserver";
import type { MappedFile } from "../mapping";
import { withAllFiles, withImports, type Features, type Question } from "../question";
import { askAboutName, distinct, enclosing, locationInSource } from "./places";

type AboutItem = Question<{ item: lsp.CallHierarchyItem }>;

function itemInSource(
  question: Question<unknown>,
  item: lsp.CallHierarchyItem,
): lsp.CallHierarchyItem | null {
  const file = question.fileAt(item.uri);
  // The calls at a file's top level belong to an item for the whole file.
  const isFile = item.selectionRange.end.line + item.selectionRange.end.character === 0;
  const name = isFile
    ? item.selectionRange
    : locationInSource(question, { ...item, range: item.selectionRange })?.range;
  if (!name) return null;
  return file
    ? { ...item, selectionRange: name, range: enclosing(file.checked.toSource(item.range), name) }
    : item;
}

async function calls<Call>(question: AboutItem): Promise<Call[]> {
  const { file, params } = question;
  const start = file?.checked.toText(params.item.selectionRange.start);
  const item = start && { ...params.item, selectionRange: { start, end: start } };
  return (await question.forward<Call[]>(item && { item })) ?? [];
}

function callsInSource(caller: MappedFile | undefined, ranges: lsp.Range[]): lsp.Range[] {
  return caller ? distinct(ranges.map((range) => caller.checked.toSource(range))) : ranges;
}

async function prepare(question: Question<lsp.CallHierarchyPrepareParams>): Promise<unknown> {
  const items = await askAboutName<lsp.CallHierarchyItem[]>(question);
  return items && distinct(items.map((item) => itemInSource(question, item)));
}

async function incoming(question: AboutItem): Promise<unknown> {
  return (await calls<lsp.CallHierarchyIncomingCall>(question)).flatMap((call) => {
    const from = itemInSource(question, call.from);
    const fromRanges = callsInSource(question.fileAt(call.from.uri), call.fromRanges);
    return from ? { from, fromRanges } : [];
  });
}

async function outgoing(question: AboutItem): Promise<unknown> {
  return (await calls<lsp.CallHierarchyOutgoingCall>(question)).flatMap((call) => {
    const to = itemInSource(question, call.to);
    const fromRanges = callsInSource(question.file, call.fromRanges);
    return to ? { to, fromRanges } : [];
  });
}

export const callHierarchyFeatures: Features = {
  "textDocument/prepareCallHierarchy": withImports(prepare),
  "callHierarchy/incomingCalls": withAllFiles(incoming),
  "callHierarchy/outgoingCalls": withImports(outgoing),
};
