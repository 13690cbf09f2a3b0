import { newlineOf } from "./lines";

export function dataUrlOf(map: object): string {
  const base64 = Buffer.from(JSON.stringify(map)).toString("base64");
  return `data:application/json;charset=utf-8;base64,${base64}`;
}

/** `code` with a last line that names its source map, in the code's own line endings. */
export function withMapComment(code: string, url: string): string {
  const newline = newlineOf(code);
  return `${code}${code.endsWith("\n") ? "" : newline}//# sourceMappingURL=${url}${newline}`;
}
