// Where a literal is changed after it is written. Languages with `uses` have the shared answer; for those that are
// read from tokens or keep most values frozen, only what is done to the name itself is looked at.
import { changesTo } from '../../grammars/kit/names/changes.js'
import type { Gap, Source } from '../../grammars/model/index.js'
import { passedTo } from './edits.js'
import { meaningOf } from './names.js'
import { gapAt } from './operand.js'
import { contains, enclosing, shapesOf, Term } from './terms.js'
import { isLocal, originOf, type Variable } from './variables.js'
import { hasWord, knownCall, lastName, mentionsOf, methodName, plainPath, referenceAt } from './words.js'

const READING_METHODS =
  /^(?:[a-z]*[iI]ter|c?r?begin|c?r?end|get\w*|find\w*|contains\w*|count\w*|size|len|length|is_?[eE]mpty|empty|at|data|first\w*|last\w*|keys|values|entries|for_?[eE]ach\w*|\w*[mM]ap\w*|filter\w*|any|all\w*|join\w*|sorted\w*|reversed|enumerated|index\w*|clone|to_?[A-Za-z]\w*|as_?[A-Za-z]\w*|associate\w*|reduce|fold|sum\w*)$/

export interface Change extends Gap {
  node: Term
  /** The literal is only passed to code that is not read. */
  isLent: boolean
}

const known = () => new Map<string, Change[]>()

export function changesOf(variable: Variable, literal: Term, user: Source, isStrict: boolean): Change[] {
  // What is done to the result of a call changes none of its arguments.
  const isCollection = (['list', 'map', 'concat', 'append'] as const).some((kind) => knownCall(literal, kind))
  const isResult = literal.as('call') && !literal.as('call')?.record && !isCollection
  if (variable.slot?.frozen || isResult) return []
  const kept = user.memo(known)
  const key = `${variable.name.source.path} ${variable.name.startIndex} ${literal.source.path} ${literal.startIndex}`
  const changes = kept.get(key) ?? findChanges(variable, literal, user)
  kept.set(key, changes)
  // After `module.exports = codes`, `module.exports.helper = …` adds an export, and no code.
  const isExport = ({ text }: Term) =>
    lastName(variable.name) !== 'exports' && /^(?:module\.)?exports\.\w+\s*=/.test(text)
  return changes.filter(
    ({ isLent, source, node }) => (isStrict || !isLent) && !source.isIgnored(node) && !isExport(node),
  )
}

function findChanges(variable: Variable, literal: Term, user: Source): Change[] {
  const { source } = variable.name
  const name = lastName(variable.name) ?? ''
  const peers = isLocal(variable) ? [] : [user, ...(shapesOf(source).peers?.(source, name) ?? [])]
  const files = [...new Set([source, ...peers])]
  const means = (mention: Term | undefined) => {
    const path = mention && plainPath(mention)
    const meaning = path && meaningOf(path, mention)
    return meaning ? meaning.variable?.name === variable.name : !isLocal(variable)
  }
  const says = `may change "${name}"`
  if (!source.language.uses) {
    const mentions = files.flatMap((file) => mentionsOf(file, name)).filter((found) => found !== variable.name)
    return mentions.flatMap((mention) => {
      const isLent = variable.slot?.byReference === true && passedTo(mention) !== undefined
      const change = means(mention) && (isLent ? mention.role?.holder : changeAt(mention))
      return change ? { ...gapAt(change, says), isLent } : []
    })
  }
  const word = name.replace(/^[$@]+/, '')
  return changesTo({
    name: mentionName(variable, word),
    source,
    nameAt: variable.name.endIndex - mentionName(variable, word).length,
    literal: literal.node,
    isField: variable.scope.as('class') !== undefined || files.length > 1,
    files,
    means: ({ source, node }) =>
      means(referenceAt(source, { startIndex: node.endIndex - word.length, endIndex: node.endIndex })),
  }).map(({ source, node }) => {
    const isPassed = /argument/.test(node.type)
    const term = Term.of(source, (isPassed && node.parent) || node)
    // `sort($sets["a"])` is known to change it.
    const isChanged = term.as('call')?.items.some(({ value }) => value.as('same')?.lends && hasWord(value.text, word))
    return { ...gapAt(term, says), isLent: isPassed && !isChanged }
  })
}

/** PHP's grammar has the `$` outside the name. */
const mentionName = ({ name }: Variable, word: string) =>
  name.text.startsWith('$') && name.node.childCount > 0 ? word : (lastName(name) ?? word)

/** An assignment to a part of the value, or a method of it that is not known to only read. */
function changeAt(mention: Term): Term | undefined {
  let part = mention
  while (part.role?.as === 'object') {
    part = part.role.holder
    const call = part.role?.as === 'callee' ? part.role.holder : undefined
    const shape = call?.as('call')
    if (shape)
      return part.as('member')?.object === mention && !READING_METHODS.test(methodName(shape)) ? call : undefined
  }
  return part === mention ? undefined : originOf(part)?.slot?.whole
}

/** The field that a change sets, where that is a plain statement that always runs before `use`, in its function. */
export function fieldSetBy({ node }: Change, use: Term): { name: string; whole: Term; value: Term } | undefined {
  const statement = [node, ...node.ancestors()].slice(0, 3).find((term) => term.as('slots'))
  const [slot, other] = statement?.as('slots')?.slots ?? []
  const field = slot?.target.as('member')
  const block = statement && enclosing(statement, 'block', 'branch', 'loop')
  const isBefore =
    block?.as('block') && block.source === use.source && contains(block, use) && node.endIndex <= use.startIndex
  const isNear =
    statement && enclosing(statement, 'function') === enclosing(use, 'function') && enclosing(use, 'function')
  if (!slot?.value || other || slot.how !== 'assigns' || !field?.object.as('name') || !isBefore || !isNear)
    return undefined
  // `opts.Name = prefix + opts.Name` reads the field as it was.
  return slot.value.text.includes(slot.target.text)
    ? undefined
    : { name: field.name, whole: slot.whole, value: slot.value }
}
