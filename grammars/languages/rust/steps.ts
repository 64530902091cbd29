import type { Node } from 'web-tree-sitter'
import { declaring, lowering, RETURN } from '../../kit/flow/lower.js'
import type { Case, Code, Step } from '../../kit/flow/steps.js'
import { splitList } from '../../kit/syntax/arguments.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Place, Source } from '../../model/index.js'
import { readRustAttributes } from './syntax/attributes.js'
import { conditionsOn } from './syntax/conditions.js'
import { childrenOf } from './syntax/item.js'

/** `_`, `..`, or a new variable; a capital would name a constant or a variant. */
const MATCHES_ANYTHING = /^(?:\w+\s*:\s*)?(?:ref\s+)?(?:mut\s+)?(?!true$|false$)(?:[a-z_]\w*|r#\w+|\.\.)$/

/** The `A` of `A(x, _)`, and whether the pattern fits whatever the variant holds. */
export function readPattern(text: string): { path: string; isTotal: boolean } {
  const [, path = text, payload = ''] = /^&?\s*([\w:#]+)\s*[({]([\s\S]*)[)}]$/.exec(text) ?? []
  return { path: path.replace(/^&\s*/, ''), isTotal: splitList(payload).every((part) => MATCHES_ANYTHING.test(part)) }
}

function alternativesOf(pattern: Node): Node[] {
  if (pattern.type === 'or_pattern') return partsOf(pattern).flatMap(alternativesOf)
  const isWrapper = /^(?:reference|captured|ref|mut)_pattern$/.test(pattern.type)
  return isWrapper && pattern.lastChild ? alternativesOf(pattern.lastChild) : [pattern]
}

/** Code under a `cfg` is certain only for a variant that is under the same one. */
function buildTest(item: Place, holder: Node[]): Code | undefined {
  const attributes = holder
    .filter(({ type }) => type === 'attribute_item')
    .flatMap(({ text }) => readRustAttributes(text))
  const needs = attributes.length > 0 ? conditionsOn(item, attributes) : []
  if (needs.length === 0) return undefined
  const holdsFor = (variant: Place) =>
    needs.every(({ text }) => conditionsOn(variant).some((given) => given.text === text)) || undefined
  return { text: '', node: item.node, holdsFor }
}

/** The steps of a function. `isOutput` identifies the statements that write to its formatter. */
export function stepsOf(source: Source, body: Node | undefined, isOutput: (code: Code) => boolean): Step[] {
  const declared: string[] = body?.text.match(/(?<=\blet (?:mut )?)\w+/g) ?? []
  const lower = lowering((lower) => ({
    block: (node, give) => {
      const statements = childrenOf({ source, node }).map((item) => item.node)
      return statements.flatMap((statement, index) => {
        if (statement.previousNamedSibling?.text.startsWith('#[cfg')) return { kind: 'unknown' }
        const isValue = index === statements.length - 1 && !statement.text.endsWith(';')
        return lower(statement, isValue ? give : undefined)
      })
    },
    let_declaration: (node) =>
      fieldOf(node, 'alternative') ? undefined : declaring(lower, fieldOf(node, 'pattern'), fieldOf(node, 'value')),
    'use_declaration const_item static_item function_item': () => [],
    // The result is everything that the function writes, so a write before the last can't be skipped.
    'expression_statement try_expression call_expression macro_invocation': (node, give) =>
      !give && isOutput(node) && !/^(?:match|if|return)\b/.test(node.text) ? { kind: 'unknown' } : undefined,
    call_expression: (node, give) => {
      // `f.write_str(match self { … })` and `match self { … }.to_string()`
      const [argument] = partsOf(fieldOf(node, 'arguments'))
      const inner = argument ?? fieldOf(fieldOf(node, 'function'), 'value')
      const passesOn = argument ? /^(?:\w+\.(?:write_str|pad)|Some|String::from)$/ : /\.(?:to_string|to_owned|into)$/
      const isPassed = give && passesOn.test(fieldOf(node, 'function')?.text ?? '')
      return isPassed && /^(?:match|if|parenthesized)_expression$|^identifier$/.test(inner?.type ?? '')
        ? lower(inner, give)
        : undefined
    },
    'call_expression macro_invocation': (node, give) => {
      const [, ...names] =
        /^(?:write!\(\s*\w+,\s*"\{(?:\}",\s*(\w+)|(\w+)\}")\s*,?\s*\)|(\w+)\.fmt\(\w+\))$/.exec(node.text) ?? []
      const text = names.find(Boolean)
      return give && text && /^[a-z]/.test(text) ? give({ text, node }) : undefined
    },
    match_expression: (node, give) => {
      const cases = partsOf(fieldOf(node, 'body')).flatMap((arm) => {
        const pattern = fieldOf(arm, 'pattern')
        const steps = lower(fieldOf(arm, 'value'), give)
        const guard = fieldOf(pattern, 'condition') ?? buildTest({ source, node: arm }, arm.namedChildren)
        return alternativesOf(pattern?.firstChild ?? arm).map((one): Case => {
          const { path, isTotal } = readPattern(one.text)
          const labels = MATCHES_ANYTHING.test(one.text) ? 'any' : [{ text: path, node: one }]
          const hidesVariable = labels === 'any' && one.text !== '_' && declared.includes(one.text.replace(/\W/g, ''))
          return { labels, guard: isTotal && !hidesVariable ? guard : true, steps }
        })
      })
      return { kind: 'switch', subject: fieldOf(node, 'value'), cases }
    },
  }))
  return lower(body, RETURN)
}
