// An editor hands a formatter the code on standard input. No file is read, so it needs no mirror.
import path from "node:path";
import { buffer } from "node:stream/consumers";
import { encode } from "../../../project/encoding";
import type { Program } from "../program";
import { candidateIn, mayHavePipes, sourceAfter, textFor } from "../texts";

const LAYOUT = { text: "layout" } as const;

export async function formatInput(program: Program, args: string[], name: string): Promise<number> {
  const file = path.resolve(name);
  const bytes = await buffer(process.stdin);
  const source = mayHavePipes(file) ? candidateIn(bytes, file) : undefined;
  const text = source && textFor(LAYOUT, file, source.text);
  if (!source || !text) {
    return (await program.run(args, { input: bytes, stdio: ["pipe", "inherit", "inherit"] })).code;
  }
  const { code, stdout } = await program.run(args, {
    input: text,
    stdio: ["pipe", "pipe", "inherit"],
  });
  // The editor puts what it gets in place of the file, so that is never our text.
  if (code === 0) {
    const formatted = sourceAfter(LAYOUT, file, source.text, stdout.toString());
    process.stdout.write(encode(formatted, source.encoding));
  }
  return code;
}
