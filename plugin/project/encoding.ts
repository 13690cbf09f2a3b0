import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { PipewrightError } from "../compiler/errors";

export type Encoding = "utf-8" | "utf-8 with mark" | "utf-16le" | "utf-16be";

export interface Decoded {
  /** Without the byte order mark. */
  text: string;
  encoding: Encoding;
}

const MARK = "\uFEFF";

/** Reads a source file's bytes. It never guesses, and never replaces a byte. */
export function decode(bytes: Buffer, filename: string | undefined): Decoded {
  const opening = bytes.toString("hex", 0, 4);
  const refusal = (cause: string, source = "", offset = 0): PipewrightError =>
    new PipewrightError(`${cause} Save the file as UTF-8.`, { filename, source, offset });

  if (opening === "fffe0000" || opening === "0000feff") throw refusal("This file is UTF-32.");
  if (opening.startsWith("fffe") || opening.startsWith("feff")) {
    const encoding = opening.startsWith("ff") ? "utf-16le" : "utf-16be";
    try {
      return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes), encoding };
    } catch {
      throw refusal("This file is marked as UTF-16, but is not valid UTF-16.");
    }
  }
  if (bytes[0] === 0 || bytes[1] === 0) {
    throw refusal("This file looks like UTF-16 without a byte order mark.");
  }
  const text = bytes.toString("utf8");
  if (!isUtf8(bytes)) {
    const replaced = Buffer.from(text);
    const at = firstInvalidByte(bytes, replaced);
    const cause = `The byte 0x${bytes.toString("hex", at, at + 1)} is not valid UTF-8; the file may be in a legacy code page such as Windows-1252.`;
    throw refusal(cause, text, bytes.toString("utf8", 0, at).length);
  }
  return text.startsWith(MARK)
    ? { text: text.slice(MARK.length), encoding: "utf-8 with mark" }
    : { text, encoding: "utf-8" };
}

function firstInvalidByte(bytes: Buffer, replaced: Buffer): number {
  let at = 0;
  while (at < bytes.length && bytes[at] === replaced[at]) at++;
  // A broken sequence may begin like the replacement character does.
  while (!isUtf8(bytes.subarray(0, at))) at--;
  return at;
}

export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-8") return Buffer.from(text);
  if (encoding === "utf-8 with mark") return Buffer.from(MARK + text);
  const littleEndian = Buffer.from(MARK + text, "utf16le");
  return encoding === "utf-16le" ? littleEndian : littleEndian.swap16();
}

/** Reads a file as TypeScript does, for a reader that writes nothing back. Nothing if it cannot. */
export function readText(fileName: string): string | undefined {
  try {
    const bytes = readFileSync(fileName);
    return bytes[0] === 0xff || bytes[0] === 0xfe
      ? decode(bytes, fileName).text
      : new TextDecoder().decode(bytes);
  } catch {
    return undefined;
  }
}
