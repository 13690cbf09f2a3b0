/** One source map for a series of them, the latest first. */
export function chainMaps<Map extends object>(maps: unknown[]): Map {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- seldom needed, and its CommonJS declarations do not parse
  const remapping = require("@jridgewell/remapping") as (maps: unknown[], load: () => null) => Map;
  return remapping(maps, () => null);
}
