import { splitWords } from '../../grammars/kit/names/case.js'
import { escapeRegExp } from '../../grammars/model/regexp.js'
import { isFlag } from '../names/lead.js'
import { anySpelling, foldedWords, isDistinctive, keyOf, startsOf } from './spelling.js'

/** The text of the project's pages, to tell whether a member is documented somewhere else. */
export class DocIndex {
  private readonly texts = new Map<string, string>()
  private readonly byWord = new Map<string, string[]>()
  /** What is left of a name without a prefix that the code may add: `port` of `APP_PORT`. */
  private readonly endings = new Set<string>()

  /** `history` gives the text of the changelogs. It is asked only once a reference lacks a row. */
  constructor(private readonly history: () => string) {}

  add(page: string, text: string): void {
    this.texts.set(page, text)
    for (const word of new Set(foldedWords(text))) {
      const pages = this.byWord.get(word)
      if (pages) pages.push(page)
      else this.byWord.set(word, [page])
    }
    for (const name of new Set(text.match(/\b[a-z\d]+[_-][\w-]+/gi)))
      for (const start of startsOf(name)) this.endings.add(keyOf(name.slice(start.length)))
  }

  /** All that a reference may be looked up by. */
  words(): string[] {
    return [...this.byWord.keys(), ...this.endings]
  }

  /** Whether a heading, item or cell of a page is the name in other words: "Paper jam" for `PaperJam`. */
  hasItem(page: string, name: string): boolean {
    const pattern = new RegExp(`^[ \\t#|*>\`[-]*${anySpelling(name, ' _-')}(?:[*\`\\]:]| *(?:[|{(]|- |$))`, 'im')
    return pattern.test(this.texts.get(page) ?? '')
  }

  /** Whether a page has a name anywhere in inline code, as in `{ host, port }`. */
  hasInCode(page: string, name: string): boolean {
    const pattern = new RegExp(`(?<![\\w-])${escapeRegExp(name)}(?![\\w-])`)
    return (
      this.has(page, keyOf(name)) &&
      (this.texts.get(page)?.match(/`[^`\n]+`/g) ?? []).some((code) => pattern.test(code))
    )
  }

  /** Whether a page has the name as the end of a variable: `APP_LOG_LEVEL` for `--log-level`. */
  hasVariable(page: string, name: string): boolean {
    const words = splitWords(name)
    return (
      words.length > 1 &&
      new RegExp(`[A-Z]_${escapeRegExp(words.join('_').toUpperCase())}\\b`).test(this.texts.get(page) ?? '')
    )
  }

  /** Whether a changelog says that a name is on its way out, or was never meant for users. */
  retires(name: string): boolean {
    const last = name.split('.').at(-1) ?? name
    const word = isDistinctive(last) ? `(?<![\\w-])\`?${escapeRegExp(last)}(?![\\w-])\`?` : `\`${escapeRegExp(last)}\``
    const state = '(?:deprecated?|removed?|internal|experimental)'
    const before = `\\b${state}:? (?:the )?(?:(?:option|flag|setting) )?${word}`
    const after = `${word}[^.\\n]{0,60} (?:is|are|was|were|been|as) (?:now )?${state}\\b`
    return this.history().includes(last) && new RegExp(`${before}|${after}`, 'i').test(this.history())
  }

  /** Whether a page has a word, which is folded. */
  has(page: string, word: string): boolean {
    return this.byWord.get(word)?.includes(page) ?? false
  }

  /** The pages that mention a name. A common word counts only as code, or at the start of a heading, item or cell. */
  mentioning(name: string): string[] {
    const word = escapeRegExp(isFlag(name) ? name.replace(/^--/, '-') : name)
    const pattern = isFlag(name)
      ? new RegExp(`(?<![\\w-])-?${word}(?![\\w-])`, 'i')
      : isDistinctive(name)
        ? new RegExp(`(?<![a-z\\d_])${word}(?!\\w|-\\w)`, 'i')
        : new RegExp(`(?:[\`"]|--|\\w\\.|\\*\\*)${word}[\`"(=*:]|^[\\s#|*-]*${word}\\s*(?:[:=|(]|$)|--${word}\\b`, 'im')
    return (this.byWord.get(keyOf(name)) ?? []).filter((page) => pattern.test(this.texts.get(page) ?? ''))
  }
}
