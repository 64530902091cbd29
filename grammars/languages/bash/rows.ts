import type { Node } from 'web-tree-sitter'
import { type Entry, enumsAmong, mapArms } from '../../kit/rows/tables.js'
import { ancestorsOf, fieldOf, partsOf, spanOf } from '../../kit/syntax/nodes.js'
import { gather, type Held, isUpperCase, written } from '../../kit/syntax/scripts.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { declarationOf, variablesOf } from './variables.js'
import { expand, valueOfWord } from './words.js'

export const readConstants = (source: Source): Declaration[] =>
  source
    .memo(variablesOf)
    .constants(({ path, isDeclared }) => isDeclared || (isUpperCase(path.join()) && path[0] !== 'IFS'))

const shown = (source: Source, word: string, place: Node) => valueOfWord(source, word, place) ?? asWritten(word)

/** The pairs of `([a]=1)`, or the words of `(a b)`. */
function entriesOf(source: Source, array: Node): Entry[] | undefined {
  if (array.type !== 'array') return undefined
  const isMap = declarationOf(array.parent?.parent ?? null).flags.includes('A')
  return partsOf(array).map((node) => {
    const [, key, word] = /^\[([^\]]+)\]=(.*)$/s.exec(source.slice(node)) ?? []
    if (key && word !== undefined)
      return { name: expand(source, key, node), node, compute: () => shown(source, word, node) }
    // Outside quotes, one word may expand to several.
    const isOne = !isMap && !/[$*?[{]/.test(node.text.replace(/"[^"]*"|'[^']*'/g, ''))
    return { name: isOne ? expand(source, source.slice(node), node) : undefined, node }
  })
}

export const readEnums = (source: Source): Declaration[] =>
  enumsAmong(source.memo(variablesOf), (value) => entriesOf(source, value)).map((array) => ({
    ...array,
    nested: !isUpperCase(array.name),
  }))

export const readArms = mapArms((source, name) => {
  const value = source.memo(variablesOf).only([name])?.value
  const entries = value && entriesOf(source, value)
  return entries?.some(({ compute }) => compute) ? entries : undefined
})

/** What the script takes from its environment: `: "${A:=1}"`, `A=${A:-1}` and `: "${A:?}"`. */
export function readSettings(source: Source): Declaration[] {
  const variables = source.memo(variablesOf)
  const locals = new Set(
    source.root
      .descendantsOfType('declaration_command')
      .filter((node) => declarationOf(node).keyword === 'local')
      .flatMap(partsOf)
      .map((part) => (fieldOf(part, 'name') ?? part).text),
  )
  const settings = new Map<string, Member>()
  for (const expansion of source.root.descendantsOfType('expansion')) {
    const [, name = '', operator, word = ''] =
      /^\$\{([A-Z_][A-Z\d_]*):?([-=?])(.*)\}$/s.exec(source.slice(expansion)) ?? []
    if (!operator || settings.has(name) || locals.has(name)) continue
    const isQuoted = expansion.parent?.type === 'string' && expansion.parent.text.length === expansion.text.length + 2
    const [holder, outer] = [...ancestorsOf(expansion)].slice(isQuoted ? 1 : 0)
    const isSetting =
      holder?.type === 'variable_assignment' || (operator !== '-' && fieldOf(holder, 'name')?.text === ':')
    // A name that the script has already set does not come from the environment.
    const isOwn = variables
      .writesTo([name])
      .some(({ node, isChange }) => !isChange && node.endIndex <= expansion.startIndex)
    if (!holder || !isSetting || isOwn) continue
    const node = outer?.type === 'declaration_command' ? outer : holder
    const fallback =
      isQuoted && !word.includes('"')
        ? (valueOfWord(source, `"${word}"`, node) ?? asWritten(word))
        : shown(source, word, node)
    const facts =
      operator === '?'
        ? { required: true }
        : { default: isQuoted && /".*['\\]|['\\].*"/.test(word) ? asWritten(word) : fallback }
    settings.set(name, { name, key: name, env: name, source, node, ...facts })
  }
  return gather(
    source,
    [...settings.values()].map((member) => [[], member]),
  )
}

export function readFunctions(source: Source): Declaration[] {
  const rows = source.root.descendantsOfType('function_definition').flatMap((node): Held[] => {
    const [name, body] = [fieldOf(node, 'name'), fieldOf(node, 'body')]
    if (!name || !body || source.isLocal(node)) return []
    const span = spanOf(node, body.firstChild ?? name)
    return [
      [
        [],
        {
          name: name.text,
          source,
          node,
          span,
          signature: source.text.slice(node.startIndex, body.startIndex).replace(/\s*(?:#.*\s*)*$/, ''),
        },
      ],
    ]
  })
  return gather(source, rows)
}

export function readImports(source: Source): Declaration[] {
  const rows = source.root.descendantsOfType('command').flatMap((node): Held[] => {
    const target = /^(?:source|\\?\.)$/.test(fieldOf(node, 'name')?.text ?? '') ? fieldOf(node, 'argument') : undefined
    if (!target) return []
    const name = expand(source, source.slice(target), node) ?? written(source, target).replace(/^"([^"]*)"$/, '$1')
    return [[[], { name, source, node }]]
  })
  return gather(source, rows)
}
