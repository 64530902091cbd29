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

/** Where the terms, which hold only letters and digits, start a word of the text. */
function matchesIn(text, terms) {
  const longestFirst = terms.toSorted((a, b) => b.length - a.length).join('|')
  const isInsideWord = (index) => /^(?:\p{L}\p{Ll}|\d\d)$/u.test(text.slice(Math.max(0, index - 1), index + 1))
  return [...text.matchAll(new RegExp(longestFirst, 'giu'))].filter(({ index }) => !isInsideWord(index))
}

/** Splits text so that the odd parts are those that matched. */
function highlight(text, terms) {
  const cuts = matchesIn(text, terms).flatMap(({ index, 0: found }) => [index, index + found.length])
  return [0, ...cuts].map((start, index) => text.slice(start, cuts[index]))
}

/** From a little before the query as it was typed, or else before the first of its words. */
function excerptOf(text, terms, phrase) {
  const at = phrase.exec(text)?.index ?? matchesIn(text, terms)[0]?.index ?? 0
  const lead = text.slice(Math.max(0, at - EXCERPT.before), at)
  const from = at > EXCERPT.before ? at - lead.replace(/^\S*\s/, '').length : 0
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
    // A typo is tolerated only where the words as typed find nothing, and never in a number.
    const fuzzy = (term) => (term.length > 4 && !/\d/.test(term) ? 0.2 : false)
    const hits = (exact.length > 0 ? exact : index.search(query, { ...options, fuzzy })).filter(({ match }) =>
      Object.values(match).some((fields) => fields.some((field) => field !== 'trail')),
    )
    const wanted = squashed(query)
    const phrase = new RegExp(wordsOf(query).join('[^\\p{L}\\p{N}]*'), 'iu')
    // What has that very name comes first, then what holds the words side by side. Otherwise the score decides.
    const rankOf = ({ name, title, text }) => (name === wanted ? 0 : phrase.test(title) || phrase.test(text) ? 1 : 2)
    const results = hits
      .map((hit) => ({ ...hit, rank: rankOf(entries[hit.id]) }))
      .sort((a, b) => a.rank - b.rank)
      .slice(0, limit)
    return {
      total: hits.length,
      results: results.map(({ id, terms }) => {
        const { title, text, ...entry } = entries[id]
        return { ...entry, title: highlight(title, terms), excerpt: excerptOf(text, terms, phrase) }
      }),
    }
  }
}
