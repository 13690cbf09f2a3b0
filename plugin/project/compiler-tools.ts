import type { Tool } from "./tools";

/** The tools that emit with TypeScript's API. */
export const COMPILERS: Tool[] = [];
