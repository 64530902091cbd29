import { fieldAt, isSame, parentOf, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Place, Source } from '../../../model/index.js'
import { argumentsOf, is, unwrap } from '../syntax.js'
import { definitionsOf, namesInPattern } from './scopes.js'

/** `name`: it is given another value. `content`: what it holds is changed. `lent`: a function gets to change that. */
export type Write = 'name' | 'content' | 'lent'

const CHANGING_METHODS = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear)$/
const CHANGING_FUNCTIONS = /^(?:Object\.(?:assign|definePropert(?:y|ies))|Reflect\.(?:set|de(?:fine|lete)Property))$/
const ACCESSES = ['member_expression', 'subscript_expression']

/** What a node writes to, and how it writes to a target that is a plain name. */
function targetsOf(at: Place): [Place | undefined, Write][] {
  if (is(at, 'update_expression')) return [[fieldAt(at, 'argument'), 'name']]
  if (is(at, 'delete')) return [[fieldAt(parentOf(at), 'argument'), 'content']]
  if (is(at, 'call_expression')) {
    const callee = fieldAt(at, 'function')
    if (CHANGING_METHODS.test(textOf(fieldAt(callee, 'property')))) return [[fieldAt(callee, 'object'), 'content']]
    if (is(callee, 'identifier'))
      return argumentsOf(at).flatMap((lent) => (is(lent, 'identifier') ? [[lent, 'lent']] : []))
    return is(fieldAt(callee, 'object'), 'identifier') && CHANGING_FUNCTIONS.test(textOf(callee))
      ? [[argumentsOf(at)[0], 'content']]
      : []
  }
  const left = fieldAt(at, 'kind') ? undefined : fieldAt(at, 'left')
  if (!left || !is(left, 'object_pattern', 'array_pattern')) return [[left, 'name']]
  const accesses = left.node.descendantsOfType(ACCESSES).map((node) => ({ source: at.source, node }))
  return [...namesInPattern(left).map(({ name }) => name), ...accesses].map((target) => [target, 'name'])
}

function writesIn(source: Source) {
  const writes = new Map<string, { at: Place; kind: Write; property?: string }[]>()
  const kinds = ['assignment_expression', 'augmented_assignment_expression', 'update_expression', 'for_in_statement']
  for (const node of source.root.descendantsOfType([...kinds, 'delete', 'call_expression'])) {
    for (const [target, how] of targetsOf({ source, node })) {
      if (!target) continue
      let at = unwrap(target)
      let [kind, property] = [how, undefined as string | undefined]
      while (is(at, ...ACCESSES)) {
        kind = 'content'
        property = textOf(fieldAt(at, 'property')) || undefined
        at = unwrap(partsAt(at)[0] as Place)
      }
      if (!at.node.type.includes('identifier') && !is(at, 'this')) continue
      const known = writes.get(textOf(at)) ?? []
      known.push({ at, kind, property })
      writes.set(textOf(at), known)
    }
  }
  return writes
}

/** Where a file first writes, in one of these ways, to the name that `definition` introduces. */
export function writeTo(name: string, definition: Place, ...kinds: Write[]): Place | undefined {
  const means = (at: Place) => definitionsOf(name, at, 'value').some((other) => isSame(other, definition))
  const writes = definition.source.memo(writesIn).get(name) ?? []
  return writes.find(({ at, kind }) => kinds.includes(kind) && means(at))?.at
}

/** Whether a class's field is assigned anywhere in its file, through the class's name or `this`. */
export function isFieldAssigned(source: Source, owner: string, name: string): boolean {
  const writes = source.memo(writesIn)
  return [owner, 'this'].some((root) => writes.get(root)?.some(({ property }) => property === name))
}
