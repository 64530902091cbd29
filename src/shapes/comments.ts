import { firstFrom, itself } from '../../grammars/kit/shapes/spans.js'
import type { Span } from '../../grammars/model/index.js'
import { contains, type Term } from './terms.js'
import { receiverOf, unwrapped } from './words.js'

const startsLine = ({ source, startIndex }: Term) =>
  source.text.slice(source.text.lastIndexOf('\n', startIndex - 1) + 1, startIndex).trim() === ''

/**
 * The code whose comment is a use's: the use, or the nearest element or statement around it that has one. `neighbours`
 * are the other uses in its file. A comment on code that holds uses on several lines is about none of them.
 */
export function commentedSpan(term: Term, neighbours: Span[]): Span {
  const { source } = term
  const on = term.as('call')?.on
  const own = ownSpan(term)
  const [from, to] = [source.lineAt(own.startIndex), source.lineAt(own.endIndex)]
  const isElsewhere = (other: Span | undefined, outer: Term) =>
    other && contains(outer, other) && !isBetween(source.lineAt(other.startIndex), from, to)
  const at = firstFrom(neighbours, own.startIndex, itself)
  if (source.commentOn(own)) return own
  if (on) return declarationSpan(on)
  for (let outer: Term | undefined = term; outer?.parent; outer = outer.parent) {
    const holder: Term = outer
    if (
      holder.as('block', 'function', 'class') ||
      [at - 1, at + 1].some((index) => isElsewhere(neighbours[index], holder))
    )
      break
    if (source.commentOn(holder)) return holder
    const isElement =
      holder.role?.item && (holder.role.holder.as('list', 'map') ?? holder.role.holder.as('call')?.record)
    const whole = holder.role?.item?.whole
    if (isElement && whole && startsLine(whole)) return whole
    if (holder.as('slots') && startsLine(holder)) break
  }
  return own
}

const isBetween = (line: number, from: number, to: number) => from <= line && line <= to

/** Of a method in a chain, the part from its dot on, which may have a line and a comment of its own. */
export function ownSpan(term: Term): Span {
  const call = term.as('call')
  const receiver = call && receiverOf(call)
  const isChained =
    receiver &&
    (unwrapped(receiver).as('call') || term.source.text.slice(receiver.endIndex, call.callee?.endIndex).includes('\n'))
  if (!isChained || !call.callee) return term
  const head = term.source.text.slice(receiver.endIndex, call.callee.endIndex)
  const startIndex = receiver.endIndex + (/(?:[?&]?\.|\??->)?[ \t]*[\w$]+(?:::)?(?:<.*>)?[?!]?$/.exec(head)?.index ?? 0)
  return { startIndex, endIndex: term.endIndex }
}

/** A declaration with what leads it, such as `export`, `type` or a decorator. */
export function declarationSpan(term: Term): Span {
  const { parent } = term
  const isLed = parent && !parent.shape && (!startsLine(term) || parent.node.type === 'decorated_definition')
  return isLed && !term.isFragment ? parent : term
}
