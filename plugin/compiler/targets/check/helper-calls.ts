import type { Code } from "../../text/code";

/** Every name that helpers.d.ts adds starts with this. */
export const HELPER_PREFIX = "_pipewright";

export const THEN_METHOD = `${HELPER_PREFIX}Then`;
export const THEN_LINK = `${THEN_METHOD}().`;

export const STAND_IN_AWAIT = "await 0";

export function helper(
  name: "pipe" | "given" | "skipped" | "awaited" | "through",
  ...args: Code[]
): Code {
  const list = args.map((argument, index) => (index === 0 ? argument : [", ", argument]));
  return [`"".${HELPER_PREFIX}.${name}(`, list, ")"];
}
