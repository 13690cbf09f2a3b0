// `?.then`, or a comment or an escape that might hide it.
const THEN_CANDIDATE = /\?\.\s*(?:then|[/<]|--|t?h?e?\\)/g;

/** False only for text that has nothing to rewrite. Far cheaper than a parse. */
export function isCandidate(source: string, thenChains = true): boolean {
  if (source.includes("|>")) return true;
  return thenChains && source.includes("?.") && source.search(THEN_CANDIDATE) >= 0;
}

/** Sorted offsets, one inside each pipeline and then-chain, and maybe some in strings or comments. */
export function candidateOffsets(source: string, thenChains: boolean): number[] {
  const offsets: number[] = [];
  for (let at = source.indexOf("|>"); at >= 0; at = source.indexOf("|>", at + 2)) offsets.push(at);
  if (!thenChains || !source.includes("?.")) return offsets;
  for (const match of source.matchAll(THEN_CANDIDATE)) offsets.push(match.index);
  return offsets.sort((a, b) => a - b);
}
