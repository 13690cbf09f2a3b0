// A tool that read our text must not write it over the user's pipes.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { PipewrightError } from "../../../compiler/errors";
import { writeAtomically } from "../../../project/atomic-write";
import { encode, type Decoded } from "../../../project/encoding";
import { isFile } from "../../../project/files";
import { withoutStack } from "../../../project/without-stack";
import { candidateIn, mayHavePipes, notWritten, sourceAfter, textFor } from "../texts";
import { pathIn, readOnDisk, type View } from "./view";

type Args = unknown[];
/** Does the call's work in its place, or throws. */
type Instead = () => void;

const WRITING_FLAGS = fs.constants.O_WRONLY | fs.constants.O_RDWR;

export function patchWrites(view: View): void {
  let isOurs = false;

  function pipedAt(argument: unknown): (Decoded & { file: string }) | undefined {
    const file = pathIn(argument);
    if (isOurs || file === undefined || !mayHavePipes(file) || !isFile(file)) return undefined;
    // Any package may write for the tool what the tool has read.
    if (view.sourceOf(file) === undefined && !view.isToolCalling()) return undefined;
    const decoded = candidateIn(readOnDisk(file), file);
    return decoded && textFor(view.tool, file, decoded.text) !== null
      ? { ...decoded, file }
      : undefined;
  }

  function carry(target: unknown, written: () => unknown, then?: Instead): Instead | undefined {
    const piped = pipedAt(target);
    if (!piped) return undefined;
    const { file, text, encoding } = piped;
    return () => {
      if ((view.sourceOf(file) ?? text) !== text)
        throw notWritten("The file has changed since the tool read it.", file);
      const content = written();
      if (typeof content !== "string" && !(content instanceof Uint8Array)) throw refusal(file);
      const source = sourceAfter(view.tool, file, text, Buffer.from(content).toString());
      isOurs = true;
      try {
        if (source !== text) writeAtomically([[file, encode(source, encoding)]]);
      } finally {
        isOurs = false;
      }
      view.textOf(file, readOnDisk(file));
      then?.();
    };
  }

  function refuse(target: unknown): Instead | undefined {
    const piped = pipedAt(target);
    if (!piped) return undefined;
    return () => {
      throw refusal(piped.file);
    };
  }

  const contentOf = (file: unknown) => (): Buffer => readOnDisk(file as string);
  // An unknown tool may have written our text under another name first.
  const removal = ([file]: Args): Instead | undefined =>
    view.tool.readers ? undefined : refuse(file);
  const guards: Record<string, (args: Args) => Instead | undefined> = {
    writeFile: ([file, content]) => carry(file, () => content),
    copyFile: ([from, to]) => carry(to, contentOf(from)),
    rename: ([from, to]) =>
      carry(to, contentOf(from), () => fs.rmSync(from as string)) ?? removal([from]),
    open: ([file, flags]) => (isForWriting(flags) ? refuse(file) : undefined),
    appendFile: ([file]) => refuse(file),
    truncate: ([file]) => refuse(file),
    cp: ([, to]) => refuse(to),
    unlink: removal,
    rm: removal,
  };
  for (const [name, guard] of Object.entries(guards)) guardAllForms(name, guard);
  syncBuiltinESMExports();
}

function guardAllForms(name: string, guard: (args: Args) => Instead | undefined): void {
  const replace = (
    owner: object,
    key: string,
    finish: (work: Instead, args: Args) => unknown,
  ): void => {
    const own = Reflect.get(owner, key) as (...args: Args) => unknown;
    const guarded = (...args: Args): unknown => {
      const instead = guard(args);
      return instead ? finish(reportingRefusal(instead), args) : own(...args);
    };
    Reflect.set(owner, key, Object.assign(guarded, own));
  };
  replace(fs, `${name}Sync`, (work) => work());
  replace(fs.promises, name, (work) => Promise.resolve().then(work));
  replace(fs, name, (work, args) => {
    const done = args.at(-1) as (error: unknown) => void;
    Promise.resolve()
      .then(work)
      .then(
        () => process.nextTick(done, null),
        (error: unknown) => process.nextTick(done, error),
      );
  });
}

function reportingRefusal(work: Instead): Instead {
  return () => {
    try {
      work();
    } catch (error) {
      throw error instanceof PipewrightError ? withoutStack(error) : error;
    }
  };
}

function isForWriting(flags: unknown): boolean {
  return typeof flags === "number"
    ? (flags & WRITING_FLAGS) !== 0
    : typeof flags === "string" && /[wa+]/.test(flags);
}

function refusal(file: string): Error {
  return notWritten("Only a whole new text can be carried back to a file with pipes.", file);
}
