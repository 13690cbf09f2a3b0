import { statSync, type BigIntStats } from "node:fs";

export const NODE_MODULES = /[\\/]node_modules[\\/]/;

export function statOf(file: string): BigIntStats | undefined {
  try {
    return statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}
