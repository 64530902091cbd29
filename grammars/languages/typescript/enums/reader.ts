import type { Node } from 'web-tree-sitter'
import { fieldAt, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Declaration, Place, Source } from '../../../model/index.js'
import { lazy } from '../../../model/lazy.js'
import { enumAt } from '../names/enums.js'
import { meaningOf } from '../names/follow.js'
import { headOf, inSourceOrder, type Named, namedThings, namelessExport, outerStatements } from '../statements.js'
import { is, unwrap } from '../syntax.js'
import { bareType, REFERENCES } from '../types/operands.js'
import { literalsOf } from '../types/unions.js'
import { collectionRows, type Rows } from '../values/rows.js'

const DERIVED = [
  ...REFERENCES,
  'literal_type',
  'lookup_type',
  'index_type_query',
  'generic_type',
  'template_literal_type',
]

/** Rows are read on demand, so that a table of one enum opens no file that only another enum needs. */
function deferred(at: Place, name: string, read: () => Rows, isListed: () => boolean): Declaration {
  const rows = lazy(read)
  return {
    ...headOf(at, name),
    sealed: true,
    get members() {
      return rows().members
    },
    get gaps() {
      return rows().gaps
    },
    get nested() {
      return !isListed()
    },
  }
}

/** `symbol` may name any object or array. Without `symbol`, only frozen, `as const` and `@enum` ones are listed. */
function collection(value: Place, name: string, whole: Place, variable?: Place): Declaration[] {
  const literal = unwrap(value)
  if (!is(literal, 'object', 'array')) return []
  if (is(literal, 'array') && partsAt(literal).some((item) => is(unwrap(item), 'object', 'array'))) return []
  const read = () => {
    const [target] = variable ? meaningOf([name], variable, 'value') : [literal]
    // A reassigned variable can't be followed.
    return collectionRows(target ?? { ...literal, changedAt: fieldAt(variable, 'name') })
  }
  return [deferred(literal, name, read, () => literal.fixed || /@enum\b/.test(whole.source.commentOn(whole.node)))]
}

function union({ name, statement }: Named): Declaration[] {
  const written = fieldAt(statement, 'value')
  const type = written && bareType(written)
  if (!type || !is(type, 'union_type', ...DERIVED) || fieldAt(statement, 'type_parameters')) return []
  const read = () =>
    literalsOf(type).mixed && !literalsOf(type).members.length ? { members: [], gaps: [] } : literalsOf(type)
  const isListed = () => is(type, 'union_type') && !literalsOf(type).mixed && literalsOf(type).members.length > 0
  return [deferred(statement, textOf(name), read, isListed)]
}

/** Searches the text for the keyword: a walk of the whole tree takes a fifth as long as parsing. */
function enumNodes({ text, root }: Source): Node[] {
  return [...text.matchAll(/\benum\b/g)].flatMap(({ index }) => {
    const word = root.descendantForIndex(index, index + 'enum'.length)
    const holder = word?.type === 'enum' ? word.parent : null
    return holder?.type === 'enum_declaration' ? holder : []
  })
}

export function readEnums(source: Source): Declaration[] {
  const enums = enumNodes(source).map((node) => enumAt({ source, node }))
  const named = source.memo(namedThings)
  const collections = named.flatMap(({ name, value, statement, declarator }) =>
    collection(value, textOf(name), statement.whole, declarator),
  )
  const nameless = source.memo(outerStatements).flatMap((statement) => {
    const value = namelessExport(statement)
    return value ? collection(value, 'default', statement.whole) : []
  })
  // `type Nib = (typeof Nib)[keyof typeof Nib]` is the same enum again.
  const taken = new Set(collections.map(({ path }) => path.join('.')))
  const unions = named
    .filter(({ statement }) => is(statement, 'type_alias_declaration'))
    .flatMap(union)
    .filter(({ path }) => !taken.has(path.join('.')))
  return inSourceOrder([...enums, ...collections, ...nameless, ...unions])
}
