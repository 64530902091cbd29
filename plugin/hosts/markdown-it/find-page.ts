import { dirname } from 'pathe'
import { savedText } from '../true-place.js'

/**
 * The page that a text was cut from. VitePress's `createContentLoader` renders pages and excerpts without naming them.
 * The same text in two folders may mean two sources by `../op.rs`, and then has no page.
 */
export function findPage(text: string, pages: string[]): string | undefined {
  const holders = pages.filter((page) => savedText(page).replace(/\r\n?/g, '\n').includes(text))
  return new Set(holders.map(dirname)).size === 1 ? holders[0] : undefined
}
