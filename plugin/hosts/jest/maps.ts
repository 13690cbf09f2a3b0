import { dataUrlOf, withMapComment } from "../../compiler/text/map-comment";
import type { CompiledModule } from "../../project/modules/module";
import type { Transformed } from "./types";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- its CommonJS declarations do not parse
const remapping = require("@jridgewell/remapping") as (maps: unknown[], load: () => null) => object;

const INLINE_MAP = /\/\/# sourceMappingURL=data:[^,\n]*;base64,([\w+/=]*)\s*$/;

/** The output of the next transformer, with a map that leads past the compiled pipes to the source. */
export function mappedBack(output: Transformed, piped: CompiledModule | null): Transformed {
  if (!piped) return output;
  const [, inline] = INLINE_MAP.exec(output.code) ?? [];
  const nextMap = output.map ?? (inline && Buffer.from(inline, "base64").toString());
  if (!nextMap) return output;
  const map = { ...remapping([nextMap, piped.map], () => null) };
  // A debugger reads the map in the code, and Jest the one beside it.
  return { code: withMapComment(output.code.replace(INLINE_MAP, ""), dataUrlOf(map)), map };
}
