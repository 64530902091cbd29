// Searches in lists that are in source order.
import type { Span } from '../../model/index.js'

/** The index of the first item that starts at or after an offset. */
export function firstFrom<T>(items: T[], offset: number, spanOf: (item: T) => Span): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (spanOf(items[middle] as T).startIndex < offset) low = middle + 1
    else high = middle
  }
  return low
}

export const itself = (span: Span): Span => span

/** The items that start inside a span. */
export const startingIn = <T>(items: T[], { startIndex, endIndex }: Span, spanOf: (item: T) => Span): T[] =>
  items.slice(firstFrom(items, startIndex, spanOf), firstFrom(items, endIndex, spanOf))

/** The item that covers a span, of some that don't overlap. */
export function covering<T>(items: T[], span: Span, spanOf: (item: T) => Span): T | undefined {
  const item = items[firstFrom(items, span.startIndex + 1, spanOf) - 1]
  return item && span.endIndex <= spanOf(item).endIndex ? item : undefined
}
