import type { Node } from 'web-tree-sitter'
import { partsOf } from '../../kit/syntax/nodes.js'
import type { Source } from '../../model/index.js'
import { stringOf } from '../../model/values.js'
import { argumentsAt, calledName } from './calls.js'
import { at, follow, type Site, siteIn } from './names.js'
import type { Scope, Statement } from './scopes.js'
import { calleeOf, isString, written } from './syntax.js'
import { stringAt } from './values.js'

export const TRANSLATES = /^(?:_|N_|(?:\w+\.)*u?gettext(?:_lazy|_noop)?)$/
export const DEDENTS = /^(?:textwrap\.dedent|inspect\.cleandoc)$/

/** A text for readers, such as a help or a label: `_("Jam")` reads as it does untranslated. */
export function proseAt(site: Site): string | undefined {
  const found = follow(site)
  if (found.node.type !== 'call') return stringAt(site)
  const wraps = TRANSLATES.test(calleeOf(found.node).text) || DEDENTS.test(calledName(found))
  return stringAt(wraps ? argumentsAt(found).positional[0] : site)
}

/** A description, with computed parts as inline code. */
export function helpAt(site: Site | undefined): string | undefined {
  if (!site || follow(site).node.type === 'none') return undefined
  return proseAt(site) ?? withSlots(follow(site)) ?? asCode(written(site))
}

const asCode = (text: string) => `\`\` ${text} \`\``

/** An f-string with an unknown slot: the slot becomes inline code, and the text around it stays prose. */
export function withSlots(site: Site): string | undefined {
  const { node, source } = site
  if (!isString(node)) return undefined
  const pieces = (node.type === 'string' ? [node] : partsOf(node)).flatMap((literal) => {
    const [open, ...parts] = literal.namedChildren
    const close = parts.pop()
    return parts.map((part) => {
      // The added spaces keep a quote at the end of the part from joining the closing quotes.
      const text = stringOf(source.evaluate(`${open?.text} ${source.slice(part)} ${close?.text}`, site))?.slice(1, -1)
      return text ?? (part.type === 'interpolation' ? asCode(written(at(site, part))) : undefined)
    })
  })
  return pieces.includes(undefined) ? undefined : pieces.join('').replaceAll(' ```` ', '')
}

function docstringIn(statement: Site): string | undefined {
  const [only, ...more] = statement.node.type === 'expression_statement' ? partsOf(statement.node) : []
  return only && more.length === 0 && isString(only) ? stringAt(at(statement, only)) : undefined
}

export function docstringOf(scope: Scope): string | undefined {
  const [first] = partsOf(scope.body)
  return first && docstringIn(siteIn(scope, first))
}

/** The docstring of a class or function, with or without its decorators. */
export function docstringInside(node: Node, source: Source): string | undefined {
  const definition = node.childForFieldName('definition') ?? node
  const body = /^(?:class|function)_definition$/.test(definition.type) && definition.childForFieldName('body')
  const [first] = body ? partsOf(body) : []
  return first && docstringIn({ source, node: first })
}

/** The docstring that follows an assignment. */
export const docstringAfter = ({ scope, next }: Statement): string | undefined =>
  next && /^[ru]?["']/i.test(scope.source.text.slice(next.startIndex, next.startIndex + 2))
    ? docstringIn(siteIn(scope, next))
    : undefined
