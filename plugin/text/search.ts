/** The first index at which `isPast` holds, in a list where it holds from there on. */
export function firstIndex<T>(sorted: readonly T[], isPast: (item: T) => boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(sorted[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}
