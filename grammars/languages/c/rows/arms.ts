import { armsBy } from '../../../kit/flow/arms/arms.js'
import { type Entry, type Mapping, positioned, sizeFrom, type Table } from '../../../kit/flow/arms/rules.js'
import { type Code, type Snippet, stepsIn } from '../../../kit/flow/steps.js'
import { mayChange } from '../../../kit/names/changes-in-text.js'
import type { Declaration, Member, Source, Value } from '../../../model/index.js'
import { asWritten, plainText } from '../../../model/values.js'
import { conditionsOf } from '../preprocessor/conditions.js'
import { expandCode } from '../preprocessor/expand.js'
import { filesFor } from '../preprocessor/includes.js'
import { closing, inside, spell, splitAt, type Token, tokenize } from '../preprocessor/tokens.js'
import { type Entity, entitiesOf } from '../syntax/entities.js'
import { pathOf } from '../syntax/scope.js'
import { piecesOf, splitPieces } from '../syntax/token-groups.js'
import { valueAt } from '../values/value-at.js'
import { type Reading, stepsOf } from './steps.js'

/** An expression, with the tokens of the one that it is, or is a part of. */
interface Tokens extends Snippet {
  tokens: Token[]
  entity: Entity
}

const hasTokens = (code: Code): code is Tokens => 'tokens' in code

function namesMember(tokens: Token[], { members, implicit }: Declaration): boolean {
  const words = new Set(tokens.map(({ text }) => text))
  // Macros are expanded by now, so only their numbers are left.
  return implicit === undefined || members.some(({ name }) => words.has(name))
}

function evaluate(source: Source, code: Code): Value {
  if (!hasTokens(code)) return asWritten(code.text)
  const { statement, names, name } = code.entity
  const { at, guards } = code.tokens[0] ?? name
  const isWhole = spell(code.tokens) === code.text
  const tokens = isWhole ? code.tokens : tokenize(code.text, source).map((token) => ({ ...token, at, guards }))
  return valueAt(tokens, { source, at, guards, scope: [...pathOf(statement.scope), ...names.slice(0, -1)] })
}

function readingOf(source: Source, entity: Entity): Reading {
  const around = conditionsOf(source, entity.name.guards) ?? []
  return {
    codeOf: (tokens): Tokens => ({ text: spell(tokens), node: source.root, tokens, entity }),
    buildTest({ guards }) {
      if (guards === entity.name.guards) return undefined
      const needed = conditionsOf(source, guards)
      // Code under an `#if` is certain only for a member that is under it too.
      const holdsFor = ({ conditions = [] }: Member) => {
        const stated = needed?.map(
          ({ test, holds }) => [...around, ...conditions].find((own) => own.test === test)?.holds === holds,
        )
        return stated ? stated.every(Boolean) || undefined : false
      }
      return { text: '', node: source.root, holdsFor }
    },
  }
}

/** `{ [A] = x }`, `{ {A, x} }`, `@{ @(A): x }`, or a plain array. */
function tableOf(source: Source, entity: Entity, initialiser: Token[], declaration: Declaration): Table | undefined {
  const { codeOf, buildTest } = readingOf(source, entity)
  const open = initialiser.findIndex(({ text }) => text === '{')
  const elements = open < 0 ? [] : splitAt(inside(initialiser, open), ',').filter(({ length }) => length > 0)
  const place = { source, node: source.root }
  const keyed = elements.flatMap((element): Entry[] => {
    const [first] = element as [Token]
    const bracket = ['[', '@'].indexOf(first.text)
    const [key, value, ...more] =
      bracket >= 0
        ? [inside(element, bracket), element.slice(closing(element, bracket) + 2)]
        : first.text === '{'
          ? splitAt(inside(element, 0), ',')
          : []
    const isPlain = value?.length && !more.some(({ length }) => length > 0)
    return key ? [{ key: codeOf(key), value: isPlain ? codeOf(value) : undefined, guard: buildTest(first) }] : []
  })
  if (keyed.length > 0) {
    const indexes = initialiser[open + 1]?.text === '[' ? keyed.map(({ key }) => evaluate(source, key as Code)) : []
    const size = keyed.length === elements.length && !/\[[^\]]/.test(entity.type) ? sizeFrom(indexes) : undefined
    return { ...place, entries: keyed, aspect: namesMember(initialiser, declaration) ? 'self' : 'none', size }
  }
  const isInAllBuilds = ([first]: Token[]) => first?.guards === elements[0]?.[0]?.guards && !first?.undecided
  if (elements.length === 0 || !elements.every(isInAllBuilds)) return undefined
  // By itself, a plain array is the enum's if it has an element for each member, a closing count aside.
  const { members } = declaration
  const isDense = members.every(
    (member, index) => plainText(member.source.valueOf({ declaration, member })) === String(index),
  )
  const isOurs = isDense && Math.abs(members.length - elements.length) <= 1
  return { ...place, ...positioned(elements.map(codeOf)), aspect: isOurs ? 'self' : 'none' }
}

function isChanged(source: Source, { name, specifiers, type }: Entity): boolean {
  const isConstant = /\bconst\b[^*]*$/.test(type) || specifiers.includes('constexpr')
  if (isConstant || type.startsWith('NS')) return false
  const others = tokenize(source.text, source).filter(
    ({ kind, startIndex }) => kind !== 'comment' && startIndex !== name.startIndex,
  )
  return mayChange(spell(others), name.text, 'table')
}

function mappingOf(source: Source, entity: Entity, declaration: Declaration): Mapping | undefined {
  const { statement, parameters = [], initialiser } = entity
  const code = expandCode(source, statement.body ?? initialiser ?? []) ?? []
  if (!statement.body) return isChanged(source, entity) ? undefined : tableOf(source, entity, code, declaration)
  const steps = stepsOf(code, readingOf(source, entity))
  const holders = [declaration.path, ...(declaration.aliases ?? [])].map((path) => path.at(-1))
  const inputs = splitPieces(piecesOf(parameters), ',').map((pieces) => pieces.flat().map(({ text }) => text))
  const typed = inputs.filter((words) => words.some((word) => holders.includes(word)))
  const names = (typed.length > 0 ? typed : inputs).flatMap((words) => words.slice(1).slice(-1))
  // An overload for another enum has labels with the same numbers.
  if (typed.length === 0 && !namesMember(code, declaration) && !code.some(({ text }) => text === '[')) return undefined
  // A method with no parameters switches on a field.
  const switched = [...stepsIn(steps)].flatMap((step) => (step.kind === 'switch' && step.subject?.text) || [])
  const isInput = (text: string) => (names.length > 0 ? names.includes(text) : /^[\w*>.-]+$/.test(text))
  const subject = switched.find(isInput) ?? (names.length === 1 ? names[0] : undefined)
  return subject ? { source, node: source.root, subjects: [subject], steps } : undefined
}

export const armsOf = armsBy({
  mappings: (source, name, declaration) =>
    source
      .memo(entitiesOf)
      .flatMap((entity) => (entity.names.at(-1) === name && mappingOf(source, entity, declaration)) || []),
  neighbours: (_, { source }) => [...filesFor(source)].slice(1),
  tableAt: (source, code, declaration) =>
    hasTokens(code) && code.text.startsWith('{') ? tableOf(source, code.entity, code.tokens, declaration) : undefined,
  membersNamed(_, { text }, { path, aliases = [], open }) {
    const [last, holder] = text.split(/\s*::\s*/).reverse()
    const isOurs = holder === undefined || open || [path, ...aliases].some((one) => one.at(-1) === holder)
    return isOurs ? last : undefined
  },
  // Macros of one file may have the same number and nothing to do with each other, so only an enum's go by value.
  isValue: ({ implicit }) => implicit !== undefined,
  hasBuilds: true,
  hasReferences: true,
  falseTexts: [],
  evaluate,
})
