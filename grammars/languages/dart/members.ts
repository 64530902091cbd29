import type { Node } from 'web-tree-sitter'
import { hasModifier } from '../../kit/names/class-rules.js'
import { asField } from '../../kit/rows/members.js'
import { argumentsOf } from '../../kit/syntax/arguments.js'
import { childOfType, childrenOfType } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { oneLine } from '../../model/values.js'
import { declarationsOf, type Item, itemsOf, variablesIn, visibilityOf } from './outline.js'
import { codeOf, type Formal, isModifier, parametersOf, tokensOf, typeIn } from './syntax.js'

export const isConstructor = ({ main }: Item): boolean => main.type.endsWith('constructor_signature')

/** `Oven`, `Oven.cold`, `==`. */
export const nameNodesOf = ({ main }: Item): Node[] =>
  main.type === 'operator_signature'
    ? tokensOf(main).filter(({ previousSibling }) => previousSibling?.type === 'operator')
    : childrenOfType(main, 'identifier').filter(
        ({ startIndex }) => startIndex < (childOfType(main, 'formal_parameter_list')?.startIndex ?? main.endIndex),
      )

export const returnTypeOf = (source: Source, item: Item): string | undefined =>
  typeIn(
    source,
    tokensOf(item.main).filter(({ endIndex }) => endIndex <= (nameNodesOf(item)[0]?.startIndex ?? 0)),
  )

/** A `const`, or a static or top-level `final` with an initialiser. */
export function isConstant(member: Member): boolean {
  const isShared = hasModifier(member, 'static') || member.source.scopeOf(member.node).length === 0
  return member.expression !== undefined && (hasModifier(member, 'const') || (hasModifier(member, 'final') && isShared))
}

export const variablesOf = (source: Source): Declaration[] =>
  declarationsOf(source, (item) => variablesIn(source, item))

export const constantsOf = (source: Source): Declaration[] =>
  source
    .memo(variablesOf)
    .map((declaration) => ({ ...declaration, members: declaration.members.filter(isConstant) }))
    .filter(({ members }) => members.length > 0)

const evaluateAs = (member: Member) => (expression: string) =>
  member.source.evaluate(expression, member.node, member.type?.replace(/\?$/, ''))

/** The properties that the `freezed` package generates from `factory A({…}) = _A`. */
function generatedFields(source: Source, item: Item): Member[] {
  const isGenerated =
    item.main.type === 'redirecting_factory_constructor_signature' &&
    nameNodesOf(item).length === 1 &&
    /\bwith\b[^{]*_\$/.test(childOfType(item.holder, 'superclass')?.text ?? '')
  return (isGenerated ? parametersOf(source, item.main) : []).map(({ name, node, nameAt, type, optional }) => {
    const { previousSibling: before } = node
    const span = codeOf(before?.text === 'required' ? [before, node] : [node])?.span
    const [fallback] = argumentsOf(source.attributes(span ?? node, nameAt), 'Default')
    const member = { name, nameAt, source, node, span, type, expression: fallback?.text, visibility: 'public' }
    return asField({ ...member, required: !optional }, evaluateAs(member))
  })
}

/** The unnamed constructor's `this.name` parameters, which decide a field's default and whether it is required. */
function formalsOf(source: Source): Map<string, Formal> {
  const unnamed = source.memo(itemsOf).filter((item) => isConstructor(item) && nameNodesOf(item).length === 1)
  return new Map(
    unnamed.flatMap(({ holder, main }) =>
      parametersOf(source, main)
        .filter(({ setsField }) => setsField)
        .map((formal) => [`${holder.id} ${formal.name}`, formal] as const),
    ),
  )
}

export const fieldsOf = (source: Source): Declaration[] =>
  declarationsOf(source, (item) => [
    ...generatedFields(source, item),
    ...(item.holder.parent ? variablesIn(source, item) : [])
      .filter((member) => !isConstant(member))
      .map((member) => {
        const formal = source.memo(formalsOf).get(`${item.holder.id} ${member.name}`)
        const fallback = formal?.fallback && source.slice(formal.fallback.span ?? formal.fallback.node)
        const field = {
          ...member,
          expression: formal ? fallback : member.expression,
          required: formal && !formal.optional,
        }
        return asField(field, evaluateAs(member))
      }),
  ])

const tidy = (code: string) =>
  oneLine(code)
    .replace(/([({[]) /g, '$1')
    .replace(/,? ([)}\]])/g, '$1')

/** A span's text without its comments, which on one line would swallow what follows them. */
function codeText(source: Source, main: Node, startIndex: number, endIndex: number): string {
  let text = ''
  let from = startIndex
  for (const comment of main.descendantsOfType(['comment', 'documentation_comment'])) {
    if (comment.startIndex < from || comment.endIndex > endIndex) continue
    text += source.text.slice(from, comment.startIndex)
    from = comment.endIndex
  }
  return tidy(text + source.text.slice(from, endIndex))
}

export const functionsOf = (source: Source): Declaration[] =>
  declarationsOf(source, (item) => {
    const { head, main, tail, span } = item
    const names = main.type.endsWith('_signature') ? nameNodesOf(item) : []
    if (names.length === 0) return []
    const name = names.map(({ text }) => text).join('.')
    const list = childOfType(main, 'formal_parameter_list')
    const words = [...head, ...tokensOf(main)].filter((node) => isModifier(node) || /^[gs]et$/.test(node.type))
    const marker = /^(?:async\*?|sync\*)/.exec(tail.find(({ type }) => type === 'function_body')?.text ?? '') ?? []
    return [
      {
        name,
        nameAt: names[0]?.startIndex,
        source,
        node: main,
        span,
        signature: codeText(source, main, span.startIndex, (list ?? main).endIndex),
        parameters: list && codeText(source, main, list.startIndex, list.endIndex).slice(1, -1),
        type: returnTypeOf(source, item),
        modifiers: [...words.map(({ text }) => text), ...marker].join(' '),
        visibility: visibilityOf(name),
      },
    ]
  })
