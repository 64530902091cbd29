import { codeOf, valueIn } from '../../kit/syntax/functional.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Gap, Member, Source } from '../../model/index.js'
import { entriesOf, typeIn } from './lists.js'
import { atomOf, blockOf, type Module, option, perModule, type Statement, statementOf } from './outline.js'

const DECLARES_FIELD = /^(?:field|belongs_to|has_(?:one|many)|many_to_many|embeds_(?:one|many))$/

/** The statements of the module's Ecto schema. */
export const schemaFields = ({ statements }: Module): Statement[] =>
  statements
    .filter(({ word }) => word === 'schema' || word === 'embedded_schema')
    .flatMap(({ node }) => partsOf(blockOf(node)).flatMap((line) => statementOf(line) ?? []))

/** The type of each field in a `@type t :: %__MODULE__{…}`. */
function typesIn({ declaration: { source, name }, statements }: Module): Map<string | undefined, string> {
  const bodies = statements.flatMap((statement) => typeIn(statement)?.body ?? [])
  const struct = bodies.find(({ text }) => /^%(?:\w+\.)*(\w+)\{/.exec(text)?.[1]?.replace('__MODULE__', name) === name)
  const pairs = partsOf(partsOf(partsOf(struct).at(-1)).at(-1))
  return new Map(pairs.map((pair) => [atomOf(fieldOf(pair, 'key')), codeOf(source, fieldOf(pair, 'value'))]))
}

function structIn(module: Module): Pick<Declaration, 'members' | 'gaps'> | undefined {
  const { source } = module.declaration
  const listIn = (word: RegExp) => module.statements.find((statement) => word.test(statement.word))?.args[0]
  const list = listIn(/^def(?:struct|exception)$/)
  if (!list) return undefined
  const required = new Set(entriesOf(source, listIn(/^@enforce_keys$/)).members.map(({ name }) => name))
  const types = typesIn(module)
  const { members, gaps } = entriesOf(source, list)
  const rows = members.map(({ given, ...member }) => ({
    ...member,
    type: types.get(member.name),
    default: given && valueIn(source, given),
    required: required.has(member.name),
  }))
  return { members: rows, gaps }
}

function schemaIn(module: Module): Pick<Declaration, 'members' | 'gaps'> {
  const { source } = module.declaration
  const members: Member[] = []
  const gaps: Gap[] = []
  for (const { node, word, args } of schemaFields(module)) {
    const name = atomOf(args[0])
    if (name !== undefined && DECLARES_FIELD.test(word)) {
      const type = args[1] && args[1].type !== 'keywords' ? codeOf(source, args[1]) : undefined
      const fallback = option(args, 'default')
      const facts = word === 'field' ? { type: type ?? ':string' } : { type, modifiers: word }
      members.push({ name, source, node, ...facts, default: fallback && valueIn(source, fallback) })
    } else if (word !== 'timestamps' && !word.startsWith('@')) {
      gaps.push({ reason: `"${word}" may add fields to the schema`, source, node })
    }
  }
  return { members, gaps }
}

export const readFields = (source: Source): Declaration[] =>
  perModule(source, (module) => structIn(module) ?? schemaIn(module))
