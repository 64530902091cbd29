import { schemaFields } from '../../kit/rows/keys/json-schema.js'
import { dataShapes } from '../../kit/rows/keys/shapes.js'
import type { Descriptor } from '../../model/index.js'
import { readDocuments, readKeys } from './keys.js'

const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[eE]\+|\S/g

/** The grammar knows neither `[1,]` nor `1e+3`. */
function repair(text: string): string {
  const pieces: string[] = []
  let from = 0
  let comma = -1
  const put = (at: number, character: string) => {
    pieces.push(text.slice(from, at), character)
    from = at + 1
  }
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith('/')) continue
    if (comma >= 0 && (token === ']' || token === '}')) put(comma, ' ')
    else if (/^e\+$/i.test(token)) put(index + 1, '-')
    comma = token === ',' ? index : -1
  }
  return pieces.join('') + text.slice(from)
}

export default {
  title: 'JSON',
  extensions: ['json', 'jsonc', 'webmanifest', 'code-workspace'],
  filenames: ['.babelrc', '.eslintrc', '.jshintrc', '.swcrc', 'composer.lock', 'Pipfile.lock'],
  grammar: 'json',
  repair,
  comments: {
    nodes: ['comment'],
    line: ['//'],
    block: [['/*', '*/']],
    commentedOut: /^"[^"]*"\s*:/,
    markup: { tags: true },
  },
  readers: { config_key: readKeys, field: schemaFields(readDocuments) },
  shapes: dataShapes(readDocuments),
} satisfies Descriptor
