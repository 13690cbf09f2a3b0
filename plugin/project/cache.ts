import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import path from "node:path";
import { openCacheFolder, type CacheFolder } from "./cache-folder";

const DIGEST_LENGTH = 64;

let buildId: string | undefined;
let folder: CacheFolder | null | undefined;

/** A digest of `inputs`, which are JSON, and of this build of Pipewright. */
export function cacheKey(inputs: readonly unknown[]): string {
  buildId ??= readFileSync(path.join(__dirname, "../build-id"), "utf8");
  return digest(buildId, JSON.stringify(inputs));
}

/**
 * What `compute` gives, from the disk if it has run on the same `inputs` before. These must hold all
 * that the result depends on, short of our own code. The result must be JSON. An error is not kept.
 */
export function cached<Result extends object | string | null>(
  inputs: readonly unknown[],
  compute: () => Result,
): Result {
  if (folder === undefined) folder = openCacheFolder();
  if (!folder) return compute();

  // An entry is a checksum and then the result. The checksum covers the entry's name too.
  const key = cacheKey(inputs);
  const entry = folder.read(key);
  if (entry) {
    const stored = entry.subarray(DIGEST_LENGTH);
    const isIntact = entry.toString("latin1", 0, DIGEST_LENGTH) === digest(key, stored);
    if (isIntact) return JSON.parse(stored.toString()) as Result;
  }
  const result = compute();
  const json = JSON.stringify(result);
  folder.write(key, Buffer.from(digest(key, json) + json));
  return result;
}

function digest(prefix: string, content: string | Buffer): string {
  return createHash("sha256").update(prefix).update(content).digest("hex");
}
