import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import path from "node:path";
import { cacheKey } from "../project/cache";
import { readText } from "../project/encoding";
import { NODE_MODULES, stampOf } from "../project/files";

interface Stored {
  /** tsc takes the file for that of another version, and so builds everything. */
  version: string;
  /** Of all the inputs. A build with errors has none. */
  key?: string;
  /** Digests, by the path from the record's folder. */
  outputs: Record<string, string | undefined>;
}

/** What a build read and wrote. On TypeScript 7, it stands in the place of the `.tsbuildinfo`. */
export class BuildRecord {
  private readonly inputs = new Map<string, string | undefined>();

  /** Call it before the compiler reads the file, so that a change in between is seen next time. */
  addInput(file: string): void {
    if (this.inputs.has(file)) return;
    this.inputs.set(file, NODE_MODULES.test(file) ? stampOf(file) : digestOfFile(file));
  }

  /** `facts` are all that the outputs depend on besides the inputs. */
  keyWith(facts: unknown[]): string {
    return cacheKey([facts, [...this.inputs].map(String).sort()]);
  }

  isUpToDate(file: string, key: string): boolean {
    try {
      const stored = JSON.parse(readText(file) ?? "") as Stored;
      const isIntact = ([name, digest]: [string, string | undefined]): boolean =>
        digestOfFile(path.resolve(file, "..", name)) === digest;
      return stored.key === key && Object.entries(stored.outputs).every(isIntact);
    } catch {
      return false;
    }
  }

  textFor(file: string, key: string | undefined, outputs: Map<string, string>): string {
    const stored: Stored = { version: "pipewright", key, outputs: {} };
    for (const [name, text] of outputs) {
      stored.outputs[path.relative(path.dirname(file), name)] = digestOf(text);
    }
    return JSON.stringify(stored);
  }
}

export function hasText(file: string, text: string): boolean {
  return digestOfFile(file) === digestOf(text);
}

function digestOfFile(file: string): string | undefined {
  try {
    return digestOf(readFileSync(file));
  } catch {
    return undefined;
  }
}

function digestOf(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("base64url");
}
