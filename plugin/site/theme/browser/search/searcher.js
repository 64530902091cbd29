// Turns the site's index into a function that searches it. This is the part that is loaded on first use.
import MiniSearch from 'minisearch'

const EXCERPT = { before: 40, length: 150 }
/** A word, or one character of a script that has no spaces. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{M}\p{N}])+/gu
/** `HTTP|Not|Found`. */
const BETWEEN_WORDS = /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u

const wordsOf = (text) => text.match(WORD) ?? []
const plain = (word) =>
  word
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
const squashed = (text) => wordsOf(text).map(plain).join('')

/** `NotFound` is found by `notfound` and by `not found`; `MAX_SIZE`, as a title, also by `maxsize`. */
function termsOf(text, field) {
  const terms = wordsOf(text).flatMap((word) => [...new Set([word, ...word.split(BETWEEN_WORDS)])])
  return field === 'title' && terms.length > 1 && !/\s/.test(text) ? [...terms, squashed(text)] : terms
}

/** Splits text so that the odd parts are those that matched. Terms hold only letters and digits. */
function highlight(text, terms) {
  const longestFirst = terms.toSorted((a, b) => b.length - a.length).join('|')
  return text.split(new RegExp(`(${longestFirst})`, 'iu'))
}

function excerptOf(text, terms) {
  const [before, found] = highlight(text, terms)
  const start = found && before.length > EXCERPT.before ? before.indexOf(' ', before.length - EXCERPT.before) + 1 : 0
  const from = start || (found ? Math.max(0, before.length - EXCERPT.before) : 0)
  const end = from + EXCERPT.length
  return highlight(`${from > 0 ? '…' : ''}${text.slice(from, end)}${end < text.length ? '…' : ''}`, terms)
}

/** `pages` is as ../../../output/search-index.ts writes it. */
window.sourcetableSearch = async (pages) => {
  const entries = pages.flatMap(([address, page, parts]) =>
    parts.map(([anchor, title, text, section]) => ({
      address,
      anchor,
      title: title || page,
      name: squashed(title || page),
      text,
      trail: [title && page, section].filter(Boolean).join(' › '),
    })),
  )
  const index = new MiniSearch({ fields: ['title', 'text', 'trail'], tokenize: termsOf, processTerm: plain })
  await index.addAllAsync(
    entries.map((entry, id) => ({ ...entry, id })),
    { chunkSize: 2000 },
  )
  const options = { tokenize: wordsOf, prefix: true, combineWith: 'AND', boost: { title: 4, trail: 0.3 } }

  return (query, limit) => {
    const exact = index.search(query, options)
    // A slip of the finger is forgiven only where the words as typed find nothing, and never in a number.
    const fuzzy = (term) => (term.length > 4 && !/\d/.test(term) ? 0.2 : false)
    const hits = (exact.length > 0 ? exact : index.search(query, { ...options, fuzzy })).filter(({ match }) =>
      Object.values(match).some((fields) => fields.some((field) => field !== 'trail')),
    )
    const wanted = squashed(query)
    const isNamed = ({ id }) => entries[id].name === wanted
    const results = [...hits.filter(isNamed), ...hits.filter((hit) => !isNamed(hit))].slice(0, limit)
    return {
      total: hits.length,
      results: results.map(({ id, terms }) => {
        const { title, text, ...entry } = entries[id]
        return { ...entry, title: highlight(title, terms), excerpt: excerptOf(text, terms) }
      }),
    }
  }
}
