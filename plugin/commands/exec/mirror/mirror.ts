import type { SpawnOptions } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { PipewrightError } from "../../../compiler/errors";
import { writeAtomically } from "../../../project/atomic-write";
import { decode, encode, type Decoded } from "../../../project/encoding";
import { isInside, realPathOf, stampOf, statOf } from "../../../project/files";
import type { Ending } from "../../child";
import type { Program } from "../program";
import {
  candidateIn,
  mayHavePipes,
  notWritten,
  sourceAfter,
  textFor,
  type Reading,
} from "../texts";
import { isCopied, link, linkOrCopy, listingAround } from "./copy";

/** A larger file is no code, and is linked. */
const MOST_COPIED_BYTES = 4 * 1024 * 1024;

/** The tool was stopped, so nothing that it wrote is kept. */
export class Interrupted extends Error {
  constructor(readonly ending: Ending) {
    super();
  }
}

/**
 * A copy of the project, for one run, in which piped files hold a tool's text. What the tool writes
 * there reaches the project only in `commit`. Paths are the project's unless they are said not to be.
 */
export class Mirror {
  /** The files with pipes, with the tool's changes so far. */
  readonly piped = new Map<string, Decoded>();
  /** Why a change of the tool's was not made. */
  readonly refusals: PipewrightError[] = [];
  private readonly cwd = realPathOf(process.cwd());
  private readonly listing = listingAround(this.cwd);
  /** As they were at the start. */
  private readonly contents = new Map<string, Buffer>();
  /** Of the copies, when we last wrote or read them. */
  private readonly stamps = new Map<string, string | undefined>();
  /** Null stands for a file that is removed. */
  private readonly changes = new Map<string, Buffer | null>();
  private scratch = "";
  private folder = "";
  private reading: Reading = {};

  constructor(private readonly program: Program) {
    for (const file of this.listing.files.filter(mayHavePipes)) {
      const bytes = fs.readFileSync(file);
      const decoded = candidateIn(bytes, file);
      this.contents.set(file, bytes);
      if (decoded) this.piped.set(file, decoded);
    }
  }

  open(): void {
    const { top, folders, files, links } = this.listing;
    this.scratch = realPathOf(fs.mkdtempSync(path.join(tmpdir(), "pipewright-")));
    this.folder = path.join(this.scratch, path.basename(top));
    for (const folder of folders) fs.mkdirSync(this.copyOf(folder), { recursive: true });
    for (const file of files.filter((name) => !this.piped.has(name))) {
      const isLarge = !this.contents.has(file) && (statOf(file)?.size ?? 0) > MOST_COPIED_BYTES;
      if (isLarge) link(file, this.copyOf(file));
      else this.put(file, this.contents.get(file) ?? this.remember(file));
    }
    for (const [name, target] of links) {
      const leadsInside = target !== name && isCopied(target, this.listing);
      if (leadsInside) link(this.copyOf(target), this.copyOf(name));
      else linkOrCopy(target, this.copyOf(name));
    }
  }

  close(): void {
    if (this.scratch) fs.rmSync(this.scratch, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Gives the piped files another text. Gives the faults of those that have to stay as they are. */
  show(reading: Reading): PipewrightError[] {
    this.reading = reading;
    const faults: PipewrightError[] = [];
    for (const [file, { text: source, encoding }] of this.piped) {
      let text: string | null = null;
      try {
        text = textFor(reading, file, source);
      } catch (error) {
        if (!(error instanceof PipewrightError)) throw error;
        faults.push(error);
      }
      this.put(file, text === null ? encode(source, encoding) : Buffer.from(text));
    }
    return faults;
  }

  /** Output that is piped names the project, and not the mirror. */
  async run(args: string[], options: SpawnOptions = {}): Promise<Ending> {
    const cwd = this.copyOf(this.cwd);
    // Git must not record the copies' times in the project's index.
    const env = { PWD: cwd, GIT_OPTIONAL_LOCKS: "0", ...options.env };
    const moved = args.map((arg) => this.argumentInMirror(arg));
    const ending = await this.program.run(moved, { ...options, cwd, env });
    if (ending.signal) throw new Interrupted(ending);
    return {
      ...ending,
      stdout: this.namingProject(ending.stdout),
      stderr: this.namingProject(ending.stderr),
    };
  }

  /** The text that the tool read, for a name in its reports. */
  textOf(name: string): string {
    const file = path.resolve(this.cwd, name);
    return fs.readFileSync(isInside(this.listing.top, file) ? this.copyOf(file) : file, "utf8");
  }

  fileNamed(name: string): string {
    return path.resolve(this.cwd, name);
  }

  /** Takes note of what the tool has written. Gives the piped files among that. */
  collect(): string[] {
    const written = [...this.stamps.keys(), ...this.newFiles()].filter(
      (file) => stampOf(this.copyOf(file)) !== this.stamps.get(file),
    );
    for (const file of written) {
      const copy = this.copyOf(file);
      const bytes = statOf(copy)?.isFile() ? fs.readFileSync(copy) : null;
      this.stamps.set(file, stampOf(copy));
      if (this.piped.has(file)) this.carryBack(file, bytes);
      else
        this.changes.set(
          file,
          bytes && !this.contents.has(file) ? this.namingProject(bytes) : bytes,
        );
    }
    return written.filter((file) => this.piped.has(file));
  }

  /** Writes a file in `commit`, in place of what the tool wrote to it. */
  replace(file: string, text: string): void {
    this.changes.set(file, Buffer.from(text));
  }

  /** Makes the changes in the project, all at once. Gives the files that are now different. */
  commit(): string[] {
    const due = [...this.changes].filter(([file, bytes]) => {
      const now = statOf(file)?.isFile() ? fs.readFileSync(file) : null;
      const before = this.contents.get(file);
      if (isSame(now, bytes) || (before && isSame(before, bytes))) return false;
      if (!before || isSame(now, before)) return true;
      this.refusals.push(notWritten("The file was edited while the tool ran.", file));
      return false;
    });
    writeAtomically(due.flatMap(([file, bytes]) => (bytes ? [[file, bytes]] : [])));
    for (const [file, bytes] of due) if (!bytes) fs.rmSync(file);
    return due.map(([file]) => file);
  }

  private carryBack(file: string, bytes: Buffer | null): void {
    const { text: source, encoding } = this.piped.get(file) as Decoded;
    try {
      // The tool may have written our text under another name.
      if (!bytes) throw notWritten("It would remove a file with pipes.", file);
      const written = decode(bytes, file).text;
      const read = textFor(this.reading, file, source);
      if (written === read) return;
      const text = read === null ? written : sourceAfter(this.reading, file, source, written);
      this.piped.set(file, { text, encoding });
      this.changes.set(file, encode(text, encoding));
    } catch (error) {
      if (!(error instanceof PipewrightError)) throw error;
      this.refusals.push(error);
    }
  }

  private newFiles(): string[] {
    const known = new Set([...this.listing.folders, ...this.listing.links.map(([name]) => name)]);
    const within = (folder: string): string[] =>
      !fs.existsSync(this.copyOf(folder))
        ? []
        : fs.readdirSync(this.copyOf(folder), { withFileTypes: true }).flatMap((entry) => {
            const name = path.join(folder, entry.name);
            if (known.has(name) || this.stamps.has(name)) return [];
            return entry.isDirectory() ? within(name) : entry.isFile() ? name : [];
          });
    return this.listing.folders.flatMap(within);
  }

  private remember(file: string): Buffer {
    const bytes = fs.readFileSync(file);
    this.contents.set(file, bytes);
    return bytes;
  }

  private put(file: string, bytes: Buffer): void {
    const copy = this.copyOf(file);
    // A project's own script may be run from the mirror.
    fs.writeFileSync(copy, bytes, {
      mode: bytes.toString("latin1", 0, 2) === "#!" ? 0o755 : 0o644,
    });
    this.stamps.set(file, stampOf(copy));
  }

  private copyOf(file: string): string {
    return this.folder + file.slice(this.listing.top.replace(/[\\/]$/, "").length);
  }

  /** lint-staged names files by their absolute paths. */
  private argumentInMirror(arg: string): string {
    const [, flag = "", value = ""] = /^(-[^=]*=)?([^]*)$/.exec(arg) ?? [];
    const isOutside = value.startsWith("..") && !isInside(this.listing.top, path.resolve(value));
    if (!path.isAbsolute(value) && !isOutside) return arg;
    const file = realPathOf(value);
    return flag + (isInside(this.listing.top, file) ? this.copyOf(file) : path.resolve(value));
  }

  private namingProject(output: Buffer): Buffer {
    const spellings = (name: string): string[] => [
      name,
      name.replaceAll("\\", "/"),
      name.replaceAll("\\", "\\\\"),
    ];
    const real = spellings(this.listing.top);
    return spellings(this.folder).reduce(
      (bytes, name, index) =>
        bytes.includes(name)
          ? Buffer.from(bytes.toString().replaceAll(name, () => real[index] as string))
          : bytes,
      output,
    );
  }
}

function isSame(one: Buffer | null, other: Buffer | null): boolean {
  return one && other ? one.equals(other) : one === other;
}
