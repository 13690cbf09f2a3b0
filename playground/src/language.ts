// Colours and indentation for code with pipes.
import { javascript } from "@codemirror/lang-javascript";
import { indentService, Language, syntaxTree, type IndentContext } from "@codemirror/language";
import { EditorState, Prec, type Extension } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import { mask } from "./mask";
import type { State } from "./state";

const STARTS_WITH_PIPE = /^\s*\??\|>/;
const TEXT_NODE = /^(?:String|TemplateString|RegExp|JSXText|JSXAttributeValue)$|Comment$/;

export function plainLanguage(name: State["language"]): ReturnType<typeof javascript> {
  return javascript({ typescript: true, jsx: name !== "ts" });
}

export function pipeLanguage({ language: name, topicToken }: State): Extension {
  const { language, support } = plainLanguage(name);
  const parser = Object.create(language.parser) as Language["parser"];
  // An edit can change the mask far from itself, so nothing of the last tree is used again.
  parser.createParse = (input, _fragments, ranges) =>
    language.parser.startParse(mask(input.read(0, input.length), topicToken).text, [], ranges);
  return [
    new Language(language.data, parser, [], language.name),
    support,
    EditorView.decorations.of(({ state }) => tokenMarks(state, topicToken)),
    indentService.of(indentOfStep),
    Prec.high(EditorState.languageData.of(() => [{ indentOnInput: /^\s*\??\|>$/ }])),
  ];
}

function tokenMarks(state: EditorState, topicToken: string): DecorationSet {
  const tree = syntaxTree(state);
  const marks = mask(state.doc.toString(), topicToken)
    .tokens.filter(({ from }) => !TEXT_NODE.test(tree.resolveInner(from, 1).name))
    .map(({ from, to, kind }) => Decoration.mark({ class: kind }).range(from, to));
  return Decoration.set(marks, true);
}

/** Steps stand below one another, one level in from their head. The syntax tree has the rest. */
function indentOfStep(context: IndentContext, position: number): number | undefined {
  const line = context.lineAt(position);
  if (line.from === 0) return undefined;
  const isNew = context.simulatedBreak === line.from;
  const above = context.lineAt(isNew ? line.from : line.from - 1, -1);
  const isOpen = /[,;([{]\s*$/.test(above.text) || /^\s*(?:$|[)\]}/])/.test(above.text);
  if (isOpen) return undefined;
  const indent = context.countColumn(above.text, above.text.search(/\S/));
  if (STARTS_WITH_PIPE.test(above.text)) return indent;
  return STARTS_WITH_PIPE.test(line.text) ? indent + context.unit : undefined;
}
