import type { Node } from 'web-tree-sitter'
import type { Write } from '../../kit/names/script-variables.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import { written } from '../../kit/syntax/scripts.js'
import type { Source } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { argumentsIn, callsOf, itemsOf, packageAt } from './syntax.js'

const CHANGERS = [
  'assignment_expression',
  'postinc_expression',
  'preinc_expression',
  'binary_expression',
  'func1op_call_expression',
  'undef_expression',
  'function_call_expression',
  'ambiguous_function_call_expression',
]

const variablesIn = (node: Node) =>
  node.type === 'variable_declaration' ? partsOf(node).filter(({ type }) => type !== 'attrlist') : itemsOf(node)
const statementOf = (node: Node) => (node.parent?.type === 'expression_statement' ? node.parent : node)
const keywordOf = (node: Node) => (node.type === 'variable_declaration' ? node.firstChild?.text : undefined)

/** The variable that a node is, or is an element of: `%A` for `$A{x}`. */
function nameOf({ text }: Node): string | undefined {
  const [, sigil, name, bracket] = /^([$@%])([\w:]+)\s*(?:$|([{[]))/.exec(text) ?? []
  return name && (bracket ? (bracket === '{' ? '%' : '@') : sigil) + name
}

/** What a node changes in place, other than by `=`. */
function changedBy(node: Node): Node[] {
  const [first, second] = partsOf(node)
  if (node.type === 'binary_expression') {
    const rewrites =
      /^(?:substitution_regexp|transliteration_expression)$/.test(second?.type ?? '') &&
      !/r[a-z]*$/.test(second?.text ?? '')
    return first && rewrites ? (first.type === 'assignment_expression' ? partsOf(first).slice(0, 1) : [first]) : []
  }
  if (node.type.endsWith('inc_expression')) return partsOf(node)
  if (!/^(?:push|unshift|splice|pop|shift|delete|chomp|chop|undef)$/.test(node.firstChild?.text ?? '')) return []
  return (fieldOf(node, 'function') ? argumentsIn(node) : partsOf(node)).slice(0, 1)
}

function pathIn(source: Source, name: string, node: Node): string[] {
  const parts = name.slice(1).split('::')
  const holder =
    parts.length > 1 ? parts.slice(0, -1).filter((part) => part && part !== 'main') : packageAt(source, node)
  return [...holder, name[0] + (parts.at(-1) ?? '')]
}

/** Where each declared variable can be seen. */
function lexicalsOf(source: Source) {
  const { root } = source
  const lexicals = new Map<string, { from: number; to: number; path?: string[] }[]>()
  for (const node of root.descendantsOfType('variable_declaration')) {
    let scope = node.parent
    while (scope && !/^(?:block|block_statement|source_file)$/.test(scope.type)) scope = scope.parent
    const isOuter = scope?.id === root.id || scope?.parent?.type === 'package_statement' || keywordOf(node) === 'our'
    for (const name of variablesIn(node).flatMap((variable) => nameOf(variable) ?? [])) {
      if (!lexicals.has(name)) lexicals.set(name, [])
      lexicals.get(name)?.push({
        from: node.startIndex,
        to: (scope ?? root).endIndex,
        path: isOuter ? pathIn(source, name, node) : undefined,
      })
    }
  }

  return lexicals
}

/** The path that `$name` has where `use` appears; nothing for a block's own variable. */
export function variableAt(source: Source, name: string, use: Node): string[] | undefined {
  const declared = source
    .memo(lexicalsOf)
    .get(name)
    ?.findLast(({ from, to }) => from <= use.startIndex && use.startIndex < to)
  return declared ? declared.path : pathIn(source, name, use)
}

/** The writes to variables, and those that `Readonly` and `const` fix. */
export function scalarsOf(source: Source): Write[] {
  function pathOf(variable: Node): string[] | undefined {
    const name = nameOf(variable)
    return name ? variableAt(source, name, variable) : undefined
  }

  const change = (node: Node, target: Node): Write[] =>
    variablesIn(target).flatMap((variable) => {
      const path = pathOf(variable)
      return path ? { path, node, isChange: true } : []
    })

  function set(expression: Node, target: Node, values: Node[], isDeclared: boolean): Write[] {
    const variables = variablesIn(target)
    const isList = /^(?:\w+\s*)?\(/.test(source.text.substr(expression.startIndex, 20)) && !isDeclared
    return variables.flatMap((variable, index): Write[] => {
      const path = pathOf(variable)
      if (!path || keywordOf(target) === 'field') return []
      if (source.isLocal(expression) || !/^(?:scalar|array|hash)$/.test(variable.type))
        return [{ path, node: expression, isChange: true }]
      const items = isList ? values.flatMap(itemsOf) : values
      const isPaired =
        items.length === variables.length && (!isList || items.every(({ type }) => /literal$|^number$/.test(type)))
      const value = isPaired ? items[index] : undefined
      const text = written(source, value ?? expression)
      const shown = value?.type === 'list_expression' ? `(${text})` : text
      const compute = variable.type === 'scalar' ? undefined : () => asWritten(shown)
      const facts = { visibility: keywordOf(target) }
      return [
        {
          path,
          node: statementOf(expression),
          nameAt: variable.startIndex,
          value,
          expression: shown,
          compute,
          isDeclared,
          facts,
        },
      ]
    })
  }

  const fixed = callsOf(source, /^(?:Readonly(?:::(?:Scalar|Array|Hash))?|const)$/).flatMap((call) => {
    const [target, ...values] = argumentsIn(call)
    return target ? set(call, target, values, true) : []
  })
  const others = source.root.descendantsOfType(CHANGERS).flatMap((node) => {
    if (node.type !== 'assignment_expression') return changedBy(node).flatMap((target) => change(node, target))
    const [target, value] = [partsOf(node)[0], partsOf(node).at(-1)]
    if (!target || !value) return []
    // `local` holds to the end of its block.
    if (target.type === 'localization_expression')
      return source.isLocal(node) ? [] : partsOf(target).flatMap((inner) => change(node, inner))
    return fieldOf(node, 'operator')?.text === '=' ? set(node, target, [value], false) : change(node, target)
  })
  return [...fixed, ...others]
}
