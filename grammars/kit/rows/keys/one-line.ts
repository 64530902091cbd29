import type { Data, Entry } from './data.js'

/** Aliases can expand a short file to a huge text. */
const MOST_ENTRIES = 500

/** A table or list in YAML's flow style, `{ a: [1, 2] }`, without hidden entries. Undefined if too long. */
export function onOneLine(whole: Data, isHidden: (entry: Entry) => boolean): string | undefined {
  let entries = 0
  const isShown = (entry: Entry) => ++entries <= MOST_ENTRIES && !isHidden(entry)
  function write(data: Data): string {
    if (data.kind === 'leaf') return data.text
    if (data.kind === 'list')
      return `[${data.items.flatMap((item) => (isShown(item) ? write(item.data) : [])).join(', ')}]`
    const pairs = [...data.entries].flatMap(([key, entry]) =>
      isShown(entry) ? `${/^[\w./-]+$/.test(key) ? key : JSON.stringify(key)}: ${write(entry.data)}` : [],
    )
    return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}'
  }
  const text = write(whole)
  return entries > MOST_ENTRIES ? undefined : text
}
