// The editor's parser knows no pipes, and has to read text that is half typed. So it gets plain
// syntax of the same length, found without a parse. In a string or a comment, a swap does no harm.

/** A token of ours. It may turn out to be in a string or a comment. */
export interface Token {
  from: number;
  to: number;
  kind: "pipe" | "pipe-keyword";
}

const OPERATOR = /\??\|>=?/g;
const IF = /\s*if(?=\s*\()/y;
const DO = /\s*do\b/y;
const SPREAD = /\s*\.\.\./y;
const PARENTHESIS_OR_STRING = /[()]|(["'`])(?:\\.|(?!\1).)*\1/g;
const BEFORE_OPERAND =
  /(?:[-+*/%^([{,;:?=<>!&|~.]|\b(?:await|case|delete|in|instanceof|new|of|return|throw|typeof|void|yield))(?<!\+\+|--|[\w)\]]!)$/;
const TRAILING_TRIVIA = /(?:\s|\/\*[^]*?\*\/|(?<=\s)\/\/.*\n)*$/;

export function mask(source: string, topicToken: string): { text: string; tokens: Token[] } {
  const characters = source.split("");
  const tokens: Token[] = [];
  const swap = (from: number, text: string, kind?: Token["kind"]): void => {
    characters.splice(from, text.length, ...text);
    if (kind) tokens.push({ from, to: from + text.length, kind });
  };

  for (const { 0: operator, index } of source.matchAll(OPERATOR)) {
    swap(index, "||".padEnd(operator.length), "pipe");
    let at = index + operator.length;
    const skips = (pattern: RegExp): boolean => {
      pattern.lastIndex = at;
      const isThere = pattern.test(source);
      if (isThere) at = pattern.lastIndex;
      return isThere;
    };
    if (skips(IF)) {
      // `if (test) f` becomes `!!  test& f`.
      swap(at - 2, "!!", "pipe-keyword");
      const open = source.indexOf("(", at);
      const close = closingParenthesis(source, open);
      if (close === undefined) continue;
      swap(open, " ");
      swap(close, "&");
      at = close + 1;
    }
    if (skips(DO)) swap(at - 2, "!!", "pipe-keyword");
    if (skips(SPREAD)) swap(at - 3, "!!!");
  }

  const { length } = topicToken;
  for (let at = source.indexOf(topicToken); at >= 0; at = source.indexOf(topicToken, at + length)) {
    const before = characters.slice(Math.max(0, at - 200), at).join("");
    const isPrivateName = topicToken === "#" && /[\w$]/.test(source.charAt(at + 1));
    if (isPrivateName || !BEFORE_OPERAND.test(before.replace(TRAILING_TRIVIA, ""))) continue;
    swap(at, "$".repeat(length), "pipe");
  }
  return { text: characters.join(""), tokens };
}

function closingParenthesis(source: string, open: number): number | undefined {
  let depth = 0;
  PARENTHESIS_OR_STRING.lastIndex = open;
  for (let match; (match = PARENTHESIS_OR_STRING.exec(source));) {
    if (match[0] === "(") depth++;
    else if (match[0] === ")" && --depth === 0) return match.index;
  }
  return undefined;
}
