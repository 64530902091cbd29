// The forms that most grammars share, for a language's `shapes.forms`. Each takes the names of the grammar's fields.
import type { Node } from 'web-tree-sitter'
import type { Item, Shape, Slot } from '../../model/index.js'
import { NONE } from '../../model/values.js'
import { fieldOf, partsOf } from '../syntax/nodes.js'

export type Form = (node: Node) => Shape | undefined

/** A field's name, or the position of a named child; negative from the end. */
export type Child = string | number

export const childOf = (node: Node, child: Child | undefined): Node | undefined =>
  child === undefined ? undefined : typeof child === 'string' ? fieldOf(node, child) : partsOf(node).at(child)

/** One form for several node types, given separated by spaces. */
export const each = <F>(types: string, form: F): Record<string, F> =>
  Object.fromEntries(types.split(/\s+/).map((type) => [type, form]))

export const name: Form = ({ text }) => ({ kind: 'name', path: [text] })
export const nothing: Form = () => ({ kind: 'value', value: NONE })
export const block: Form = () => ({ kind: 'block' })
export const imports: Form = () => ({ kind: 'import' })

export const member =
  (objectAt: Child, nameAt: Child): Form =>
  (node) => {
    const [object, word] = [childOf(node, objectAt), childOf(node, nameAt)]
    return object && word && { kind: 'member', object, name: word.text }
  }

export const index =
  (objectAt: Child, keyAt: Child): Form =>
  (node) => {
    const object = childOf(node, objectAt)
    return object && { kind: 'index', object, key: childOf(node, keyAt) }
  }

export const same =
  (innerAt: Child = 0, traits: { converts?: boolean; lends?: boolean } = {}): Form =>
  (node) => {
    const inner = childOf(node, innerAt)
    return inner && { kind: 'same', inner, ...traits }
  }

export const cast = (innerAt: Child): Form => same(innerAt, { converts: true })

export const returns: Form = (node) => returning(partsOf(node)[0])
export const returning = (inner: Node | undefined): Shape | undefined => inner && { kind: 'return', inner }

export const branch =
  (test?: Child, yes?: Child, no?: Child): Form =>
  (node) => ({ kind: 'branch', test: childOf(node, test), yes: childOf(node, yes), no: childOf(node, no) })

/** A binary expression, by its operator. */
export const binary =
  (kinds: Record<string, 'sum' | 'otherwise' | 'in'>): Form =>
  (node) => {
    const [left, right] = [fieldOf(node, 'left') ?? childOf(node, 0), fieldOf(node, 'right') ?? childOf(node, -1)]
    const operator = fieldOf(node, 'operator') ?? node.children.find(({ isNamed }) => !isNamed)
    const kind = Object.hasOwn(kinds, operator?.type ?? '') ? kinds[operator?.type ?? ''] : undefined
    if (!left || !right || !kind) return undefined
    return kind === 'in' ? { kind: 'index', object: right, key: left, tests: true } : { kind, left, right }
  }

export const plainItem = (value: Node): Item => ({ whole: value, value })

export const list =
  (itemOf: (node: Node) => Item = plainItem): Form =>
  (node) => ({ kind: 'list', items: partsOf(node).map(itemOf) })

/** The shape of one declaration or assignment. */
export const slot = (
  whole: Node,
  target: Node | undefined,
  rest: Omit<Slot, 'whole' | 'target'>,
): (Shape & { kind: 'slots' }) | undefined => target && { kind: 'slots', slots: [{ whole, target, ...rest }] }

/** `a = b`, or with any other operator an update. */
export const assignment =
  (targetAt: Child = 'left', valueAt: Child = 'right'): Form =>
  (node) => {
    const how = node.children.some(({ type }) => type === '=') ? 'assigns' : 'updates'
    return slot(node, childOf(node, targetAt), { value: childOf(node, valueAt), how })
  }

/** `a++` */
export const update: Form = (node) => slot(node, childOf(node, 0), { how: 'updates' })

/** `++a`, where the grammar has one node type for every prefix. */
export const step: Form = (node) => (/^(?:\+\+|--)/.test(node.text) ? update(node) : undefined)

export const loop =
  (elementAt: Child, overAt: Child): Form =>
  (node) => {
    const over = childOf(node, overAt)
    return over && { kind: 'loop', element: childOf(node, elementAt), over }
  }

/** A parameter, as a list of one; none where its name is missing. */
export const parameter = (whole: Node, target: Node | undefined, rest: Partial<Slot> = {}): Slot[] =>
  target ? [{ whole, target, how: 'declares', ...rest }] : []

export const hasToken = (node: Node | undefined, token: string): boolean =>
  node?.children.some(({ type }) => type === token) ?? false

export const words = (text: string): string[] => text.split(/\s+/)

/** A block whose last expression is its value. */
export const valueBlock: Form = (node) => ({ kind: 'block', result: partsOf(node).at(-1) })

/** The one parameter of a closure that declares none: `it`, `$0`. The closure counts as its declaration. */
export const implicitParameter = (closure: Node, label: string): Slot[] => parameter(closure, closure, { label })
