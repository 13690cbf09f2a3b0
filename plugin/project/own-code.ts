import path from "node:path";

const BUILD = path.join(__dirname, "../");

/**
 * Whether a file is part of Pipewright. A runtime's hook also sees the compiler being loaded, and a
 * linked copy of that is not in node_modules.
 */
export function isOwnCode(filename: string): boolean {
  return filename.startsWith(BUILD);
}
