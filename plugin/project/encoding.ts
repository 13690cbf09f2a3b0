import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { PipewrightError } from "../compiler/errors";
import { isCandidate } from "../compiler/parse/candidates";
import { settingsFor } from "./settings";

export type Encoding = "utf-8" | "utf-8 with mark" | "utf-16le" | "utf-16be";

export interface Decoded {
  /** Without the byte order mark. */
  text: string;
  encoding: Encoding;
  /** The file has bytes that are not UTF-8, so it must not be given pipes. `encode` restores them. */
  hasStrayBytes?: boolean;
}

const MARK = "\uFEFF";
/** In text, a stray byte is this plus its value: half a surrogate pair, which UTF-8 cannot hold. */
const STRAY_BASE = 0xdc00;
const STRAY = /([\udc80-\udcff])/u;
/** In bytes that are read as Latin-1: what has the shape of a UTF-8 sequence, or else one byte. */
const NOT_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/**
 * Reads a source file's bytes. It never guesses, and never loses a byte. Only a file with pipes
 * has to be valid UTF-8 or UTF-16: any other is no business of ours.
 */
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
  const hasStrayBytes = !isUtf8(bytes);
  const whole = hasStrayBytes ? withStrayBytes(bytes) : bytes.toString("utf8");
  const text = whole.startsWith(MARK) ? whole.slice(MARK.length) : whole;
  if (hasStrayBytes && hasPipes(text, filename)) {
    const at = text.search(STRAY);
    const cause = `The byte 0x${(text.charCodeAt(at) - STRAY_BASE).toString(16)} is not valid UTF-8; the file may be in a legacy code page such as Windows-1252.`;
    throw refusal(cause, text, at);
  }
  return { text, encoding: text === whole ? "utf-8" : "utf-8 with mark", hasStrayBytes };
}

function withStrayBytes(bytes: Buffer): string {
  return bytes.toString("latin1").replace(NOT_ASCII, (found) => {
    const sequence = Buffer.from(found, "latin1");
    if (isUtf8(sequence)) return sequence.toString("utf8");
    return String.fromCharCode(...[...sequence].map((byte) => STRAY_BASE + byte));
  });
}

/* eslint-disable @typescript-eslint/no-require-imports -- few files need the parser to be read */
function hasPipes(text: string, filename: string | undefined): boolean {
  if (!isCandidate(text)) return false;
  const { compile } = require("../compiler/compile") as typeof import("../compiler/compile");
  try {
    return compile(text, filename, settingsFor(filename)).text !== text;
  } catch {
    return true;
  }
}

export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding.startsWith("utf-8")) {
    const parts = (encoding === "utf-8" ? text : MARK + text).split(STRAY);
    return Buffer.concat(
      parts.map((part, index) =>
        index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - STRAY_BASE),
      ),
    );
  }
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
