/**
 * The index of the first item that lies past `offset`, in a list sorted by `offsetOf`. The offset is
 * an argument so that callers need no closure, which each call would allocate.
 */
export function firstPast<T>(
  sorted: readonly T[],
  offset: number,
  offsetOf: (item: T) => number,
): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsetOf(sorted[middle] as T) > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const itself = (offset: number): number => offset;
export const endOf = (item: { end: number }): number => item.end;
