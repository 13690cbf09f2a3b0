const SEGMENT =
  "page|layout|route|default|template|loading|(?:global-)?(?:error|not-found)|forbidden|unauthorized";
const METADATA = String.raw`sitemap|robots|manifest|(?:apple-)?icon\d*|(?:opengraph|twitter)-image\d*`;

/**
 * Turbopack parses these files twice: through the loaders, and as they are on disk, to find exports such
 * as `runtime`. https://github.com/vercel/next.js/pull/83297
 */
export const ROUTE_FILE = new RegExp(
  String.raw`^(?!.*node_modules/)(?:.*/)?(?:pages/.+|(?:app/(?:.*/)?(?:${SEGMENT}|${METADATA})|proxy|middleware)(?:\.\w+)*)\.[jt]sx?$`,
);

const PLACEMENT = ["runtime", "preferredRegion"];

/** What Turbopack needs from that second parse, by a file's path from the project or its `src`. */
export const READ_FROM_DISK: [files: RegExp, exports: string[]][] = [
  [new RegExp(String.raw`^app/(?:.*/)?(?:${SEGMENT})\.`), PLACEMENT],
  [/^app\//, [...PLACEMENT, "generateSitemaps", "generateImageMetadata"]],
  [/^pages\/|^middleware\./, [...PLACEMENT, "config"]],
];
