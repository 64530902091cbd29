import type { Node } from 'web-tree-sitter'
import { changesTo } from '../../kit/names/changes.js'
import type { Write } from '../../kit/names/script-variables.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import { written } from '../../kit/syntax/scripts.js'
import type { Place, Source } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { argumentsIn, callsOf, itemsOf, packageAt } from './syntax.js'
import { holderOf, isChangedInPlace } from './uses.js'

const variablesIn = (node: Node) =>
  node.type === 'variable_declaration' ? partsOf(node).filter(({ type }) => type !== 'attrlist') : itemsOf(node)
const statementOf = (node: Node) => (node.parent?.type === 'expression_statement' ? node.parent : node)
const keywordOf = (node: Node) => (node.type === 'variable_declaration' ? node.firstChild?.text : undefined)

/** The variable that a node is, or is an element of: `%A` for `$A{x}`. */
function nameOf(node: Node): string | undefined {
  const text = (node.type.endsWith('container_variable') ? node.parent : node)?.text.replace(/^\$#/, '@') ?? ''
  const [, sigil, name, bracket] = /^([$@%])([\w:]+)\s*(?:$|([{[]))/.exec(text.replace(/^(.)\{(\w+)\}/, '$1$2')) ?? []
  return name && (bracket ? (bracket === '{' ? '%' : '@') : sigil) + name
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

  function set(expression: Node, target: Node, values: Node[], isDeclared: boolean): Write[] {
    const variables = variablesIn(target)
    const isList = /^(?:\w+\s*)?\(/.test(source.text.substr(expression.startIndex, 20)) && !isDeclared
    return variables.flatMap((variable, index): Write[] => {
      const path = pathOf(variable)
      const isWhole = /^(?:scalar|array|hash)$/.test(variable.type)
      if (!path || !isWhole || keywordOf(target) === 'field' || source.isLocal(expression)) return []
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
  const assigned = source.root.descendantsOfType('assignment_expression').flatMap((node) => {
    const [target, value] = [partsOf(node)[0], partsOf(node).at(-1)]
    const writes = target && value && fieldOf(node, 'operator')?.text === '=' ? set(node, target, [value], false) : []
    // `(my $name = $path) =~ s/a/b/`
    const rewriter = node.parent && isChangedInPlace(node, node.parent) ? node.parent : undefined
    return rewriter ? [...writes, ...writes.map(({ path }) => ({ path, node: rewriter, isChange: true }))] : writes
  })
  const sets = [...fixed, ...assigned]
  return [...sets, ...changesAfter(source, sets)]
}

/** Whatever else may change the variables that these statements set. */
function changesAfter(source: Source, sets: Write[]): Write[] {
  const settings = new Set(sets.map(({ nameAt }) => nameAt))
  return [...new Map(sets.map((write) => [write.path.join('::'), write]))].flatMap(([key, { path, node }]) => {
    const means = ({ node: { parent } }: Place) => {
      if (!parent || settings.has(parent.startIndex)) return false
      const name = nameOf(parent)
      // `local` holds to the end of its block.
      const isUndone = parent.parent?.type === 'localization_expression' && source.isLocal(parent)
      return name !== undefined && !isUndone && variableAt(source, name, parent)?.join('::') === key
    }
    const [bare = '', isScalar] = [path.at(-1)?.slice(1), path.at(-1)?.startsWith('$')]
    const spellings = [bare, `${path.slice(0, -1).join('::') || 'main'}::${bare}`, `::${bare}`]
    return spellings
      .filter((name) => source.text.includes(name))
      .flatMap((name) => changesTo({ name, source, literal: isScalar ? undefined : node, means }))
      .map((change) => ({ path, node: holderOf(change.node), isChange: true }))
  })
}
