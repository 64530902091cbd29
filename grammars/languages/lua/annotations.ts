import type { Node } from 'web-tree-sitter'
import { gather, type Held } from '../../kit/syntax/scripts.js'
import type { Declaration, Facts, Member, Source } from '../../model/index.js'
import { plainText } from '../../model/values.js'

/** The type at the start of a text, and the description after it. A type may hold spaces: `fun(a: b): c | nil`. */
function typeAndRest(text: string): [type: string, rest: string] {
  let [depth, end] = [0, text.length]
  for (const { 0: token, index } of text.matchAll(/"[^"]*"|'[^']*'|\s*\|\s*|[:,]\s*|\s+|[<>(){}[\]]/g)) {
    if ('<({['.includes(token)) depth++
    else if ('>)}]'.includes(token)) depth--
    else if (depth <= 0 && token.trim() === '') {
      end = index
      break
    }
  }
  return [text.slice(0, end), text.slice(end).replace(/^\s*(?:[#@]|--)?\s*/, '')]
}

/** The lines that follow each `---@class` or `---@alias`, with the plain lines above each as its `lead`. */
function* linesUnder(source: Source, tag: string) {
  let holder: { name: string; rest: string; node: Node } | undefined
  let lead: string[] = []
  let row = -1
  for (const node of source.root.descendantsOfType('comment')) {
    const line = /^---(.*)$/.exec(node.text)?.[1]?.trim()
    if (line === undefined || node.startPosition.row !== row + 1) holder = undefined
    row = node.startPosition.row
    const [, opener, name = '', rest = ''] =
      /^@(class|alias|enum)\s+(?:\([^()]*\)\s*)?([\w.-]+)\s*(.*)/.exec(line ?? '') ?? []
    if (opener) holder = opener === tag ? { name, rest, node } : undefined
    if (!holder || line === undefined) lead = []
    else if (!/^[@|]/.test(line)) lead.push(line)
    else {
      yield { holder, node, line, lead: lead.join('\n').trim() }
      lead = []
    }
  }
}

const FIELD = /^@field\s+(?:(public|protected|private|package)\s+(?=\S+\s+\S))?(\[[^\]]*\]|[\w.-]+)(\??)\s+(.*)/

export function readFields(source: Source): Declaration[] {
  const rows = [...linesUnder(source, 'class')].flatMap(({ holder, node, line, lead }): Held[] => {
    const [, visibility, name, optional, text = ''] = FIELD.exec(line) ?? []
    const [type, rest] = typeAndRest(text)
    const doc = [lead, rest].filter(Boolean).join('\n\n')
    const required = !optional && !/\?$|\bnil$|^nil\b/.test(type) && !name?.startsWith('[')
    return name ? [[holder.name.split('.'), { name, source, node, type, doc, section: '', visibility, required }]] : []
  })
  return gather(source, rows)
}

const LITERAL = /^(?:"[^"]*"|'[^']*'|-?\d+)$/

/** An alias of literals, on one line or with a line of `---| "name" # Text` for each. */
export function aliasesOf(source: Source): Declaration[] {
  const others = new Set<string>()
  const rows = [...linesUnder(source, 'alias')].flatMap(({ holder, node, line, lead }): Held[] => {
    if (line.startsWith('@') && node.id !== holder.node.id) return []
    const [type, rest] = typeAndRest(line.startsWith('|') ? line.replace(/^\|[>+]?\s*/, '') : holder.rest)
    return (type.match(/(?:"[^"]*"|'[^']*'|[^|])+/g) ?? []).flatMap((option): Held[] => {
      // Older servers wanted the quotes of a string inside other quotes.
      const expression = option.trim().replace(/^'(".*")'$/, '$1')
      if (!LITERAL.test(expression)) others.add(holder.name)
      const doc = line.startsWith('|') ? rest || lead : ''
      return [
        [
          holder.name.split('.'),
          { name: plainText(source.evaluate(expression)), source, node, expression, doc, section: '' },
        ],
      ]
    })
  })
  return gather(source, rows).filter(({ path }) => !others.has(path.join('.')))
}

export function describe({ source, node, parameters }: Member): Facts {
  if (node.type === 'comment') return {}
  const comment = source.commentOn(node)
  const tags = parameters === undefined ? /^ *@type +(.*)/gm : /^ *@(t?return) +(.*)/gm
  // In LDoc, `@return` has no type: only `@treturn` does.
  const isTyped = ([, tag]: string[]) => tag !== 'return' || /--- ?@return/.test(source.text)
  const types = [...comment.matchAll(tags)].filter(isTyped).map((match) => typeAndRest(match.at(-1) ?? '')[0])
  return { type: types.join(', ') || undefined }
}
