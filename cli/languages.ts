import { loadSettings } from '../plugin/setup/config.js'
import { Core } from '../src/core.js'
import { offers, QUERY_NAMES } from '../src/parse/query-names.js'

export async function languages({ format }: { format: string }): Promise<number> {
  const { all } = (await Core.start(await loadSettings('.'))).languages
  const listed = all
    .map((language) => ({
      id: language.id,
      name: language.title,
      extensions: language.extensions,
      queries: QUERY_NAMES.filter((query) => offers(language, query)),
    }))
    .sort((a, b) => (a.id < b.id ? -1 : 1))
  if (format === 'json') {
    console.log(JSON.stringify({ languages: listed }, null, 2))
    return 0
  }
  const width = Math.max(...listed.map(({ id }) => id.length))
  console.log(['language'.padEnd(width), ...QUERY_NAMES, 'extensions'].join('  '))
  for (const { id, queries, extensions } of listed) {
    const marks = QUERY_NAMES.map((query) => (queries.includes(query) ? 'yes' : '-').padEnd(query.length))
    console.log([id.padEnd(width), ...marks, extensions.map((extension) => `.${extension}`).join(' ')].join('  '))
  }
  return 0
}
