import { slug } from 'github-slugger'
import type { Row } from './row.js'

/** Hands out the row anchors of one page. */
export class Anchors {
  private readonly counts = new Map<string, number>()

  /** Keeps rows off ids that the page already has, such as its headings'. */
  reserve(id: string): void {
    this.counts.set(id, 1)
  }

  /** Frees an id that turns out to be a row's own, as in a stored section. */
  release(id: string): void {
    this.counts.delete(id)
  }

  take({ declaration, member }: Row, prefix = member.holder ? '' : declaration.name): string {
    const words = [prefix, member.long ?? (member.flag ? member.name : (member.key ?? member.name))]
    const base = slug(words.join(' ').replace(/[.:/]/g, ' ')).replace(/-+/g, '-').replace(/^-|-$/g, '') || 'row'
    let anchor = base
    while (this.counts.has(anchor)) {
      const count = this.counts.get(base) ?? 1
      this.counts.set(base, count + 1)
      anchor = `${base}-${count}`
    }
    this.reserve(anchor)
    return anchor
  }
}
