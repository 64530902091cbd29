import type { Node } from 'web-tree-sitter'
import { Variables, type Write } from '../../kit/names/script-variables.js'
import { type Branching, inChain, perhaps } from '../../kit/syntax/guards.js'
import { ancestorsOf, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import { written } from '../../kit/syntax/scripts.js'
import type { Source } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { arithmetic, expand, valueOfWord } from './words.js'

function testOf(source: Source, clause: Node): string | undefined {
  const then = clause.children.find(({ type }) => type === 'then')
  const tests = partsOf(clause).filter(({ endIndex }) => then && endIndex <= then.startIndex)
  return tests.map((test) => written(source, test)).join('; ') || undefined
}

const BRANCHING: Branching = {
  and: '&&',
  not: (test) => (/&&|\|\||;/.test(test) ? `! { ${test}; }` : `! ${test}`),
  guards(parent, child, source) {
    const { type, id } = parent
    if (type === 'if_statement') {
      const clauses = [parent, ...partsOf(parent).filter((part) => part.type.endsWith('_clause'))]
      return inChain(clauses, child.type.endsWith('_clause') ? child : parent, (clause) => testOf(source, clause))
    }
    if (type === 'case_statement' && !parent.text.includes(';&')) {
      const items = partsOf(parent).filter((part) => part.type === 'case_item')
      const guards = inChain(items, child, (item) => {
        const pattern = item
          .childrenForFieldName('value')
          .map(({ text }) => text)
          .join('|')
        return pattern === '*' ? undefined : `${fieldOf(parent, 'value')?.text} in ${pattern}`
      })
      return guards.some(({ holds }) => holds)
        ? guards.map((guard) => (guard.holds ? guard : { ...guard, text: '' }))
        : guards
    }
    const [left] = type === 'list' ? partsOf(parent) : []
    if (left && left.id !== child.id)
      return [{ id, holds: left.nextSibling?.text === '&&', text: written(source, left) }]
    return /^(?:do_group|case_statement|pipeline)$/.test(type) ? perhaps(child) : []
  },
}

/** The keyword of a declaration, and the letters of its options; `readonly` is `r`, and `export` is `x`. */
export function declarationOf(node: Node | null) {
  const keyword = node?.type === 'declaration_command' ? node.firstChild?.text : undefined
  const options = keyword ? partsOf(node).filter(({ type, text }) => type === 'word' && text[0] === '-') : []
  const flags =
    options.map(({ text }) => text.slice(1)).join('') + (keyword === 'readonly' ? 'r' : keyword === 'export' ? 'x' : '')
  return { keyword, flags }
}

const COMMANDS: [command: RegExp, names: RegExp][] = [
  [/^(?:read|mapfile|readarray|getopts)$/, /(?<=\s["']?)[a-z_]\w*(?=["']?(?:\s|$))/gi],
  [/^printf$/, /(?<=^printf\s+-v\s*["']?)\w+/g],
  [/^(?:let|eval)$/, /\w+(?=\s*(?:[-+*/%|&^]|<<|>>)?=(?!=)|\+\+|--)|(?<=\+\+|--)\w+/g],
]

/** The names that a node sets other than by an assignment. */
function namesSetBy(node: Node): string[] {
  const { type } = node
  if (type === 'command') {
    const name = fieldOf(node, 'name')?.text ?? ''
    return node.text.match(COMMANDS.find(([command]) => command.test(name))?.[1] ?? /$^/) ?? []
  }
  if (type === 'unset_command') return partsOf(node).flatMap(({ text }) => /^["']?(\w+)/.exec(text)?.[1] ?? [])
  if (type === 'for_statement') return [fieldOf(node, 'variable')?.text ?? '']
  if (type === 'expansion') return /^\$\{(\w+):?=/.exec(node.text)?.slice(1) ?? []
  const isSetter = /^(?:(?:[-+*/%|&^]|<<|>>)?=|\+\+|--)$/.test(fieldOf(node, 'operator')?.text ?? '')
  const target = partsOf(node)[0]
  return isSetter && target && /^(?:variable_name|word)$/.test(target.type) ? [target.text] : []
}

/**
 * `A=1 command` sets the variable for that command only. After `A=1 B=2`, the grammar looks for the command on later
 * lines.
 */
function isPrefix(source: Source, node: Node): boolean {
  for (let last = node, next = node.nextSibling; next; last = next, next = next.nextSibling) {
    if (/(?<!\\)\n/.test(source.text.slice(last.endIndex, next.startIndex))) return false
    if (next.type === 'command_name') return true
  }
  return false
}

function assignment(source: Source, node: Node): Write[] {
  const [target, value, parent] = [fieldOf(node, 'name'), fieldOf(node, 'value'), node.parent]
  if (!target || !parent) return []
  // The grammar ends a word at a line continuation.
  if (/^\\\n\S/.test(source.text.substr(node.endIndex, 3)))
    return [
      {
        path: [target.text],
        node: parent,
        expression: source.text.slice(target.endIndex + 1, parent.endIndex),
        isChange: source.isLocal(node),
      },
    ]
  if (parent.type === 'command' && isPrefix(source, node)) return []
  const path = [(fieldOf(target, 'name') ?? target).text]
  const { keyword, flags } = declarationOf(parent)
  const isWhole = target.type === 'variable_name' && source.text[target.endIndex] === '='
  if (!isWhole || source.isLocal(node) || parent.type === 'c_style_for_statement')
    return [{ path, node, isChange: true }]
  const word = source.text.slice(target.endIndex + 1, node.endIndex)
  const expression = value ? written(source, node, { startIndex: target.endIndex + 1, endIndex: node.endIndex }) : ''
  const compute = () => {
    if (/[lunaA]/.test(flags)) return asWritten(/[lun]/.test(flags) ? written(source, parent) : expression)
    const sum = flags.includes('i')
      ? arithmetic(source, expand(source, word, node) ?? '', node)
      : valueOfWord(source, word, node)
    return sum ?? asWritten(expression)
  }
  const modifiers = [flags.includes('r') && 'readonly', flags.includes('x') && 'export'].filter(Boolean).join(' ')
  const isAlone = keyword && node.startPosition.row === parent.startPosition.row
  const readyAt = keyword ? parent.endIndex : node.endIndex
  return [
    {
      path,
      node: isAlone ? parent : node,
      readyAt,
      value,
      expression,
      compute,
      isDeclared: flags.includes('r'),
      facts: { modifiers },
    },
  ]
}

export function variablesOf(source: Source): Variables {
  const { root } = source
  const locals = new Set<string>()
  const marks: { name: string; flags: string; node: Node }[] = []
  for (const node of root.descendantsOfType('declaration_command')) {
    const { keyword, flags } = declarationOf(node)
    const holder = [...ancestorsOf(node)].find(({ type }) => type === 'function_definition')
    for (const part of partsOf(node)) {
      const name = (fieldOf(part, 'name') ?? part).text
      if (holder && keyword !== 'readonly' && keyword !== 'export' && !flags.includes('g'))
        locals.add(`${holder.id} ${name}`)
      else if (part.type === 'variable_name') marks.push({ name, flags, node })
    }
  }
  const isOwn = ({ path, node }: Write) =>
    [...ancestorsOf(node)].some(
      ({ id, type }) => locals.has(`${id} ${path[0]}`) || /^(?:subshell|(?:command|process)_substitution)$/.test(type),
    )

  const setters = [
    'command',
    'unset_command',
    'for_statement',
    'expansion',
    'binary_expression',
    'postfix_expression',
    'unary_expression',
  ]
  const writes = [
    ...root.descendantsOfType('variable_assignment').flatMap((node) => assignment(source, node)),
    ...root
      .descendantsOfType(setters)
      .flatMap((node) => namesSetBy(node).map((name) => ({ path: [name], node, isChange: true }))),
    // After `declare -i A`, an assignment is evaluated as arithmetic.
    ...marks.flatMap(({ name, flags, node }) => (/[ilun]/.test(flags) ? { path: [name], node, isChange: true } : [])),
  ].filter((write) => !isOwn(write))
  const fixed = new Set(marks.filter(({ flags }) => flags.includes('r')).map(({ name }) => name))
  const marked = writes.map((write: Write) =>
    fixed.has(write.path.join()) ? { ...write, isDeclared: true, facts: { modifiers: 'readonly' } } : write,
  )
  return new Variables(source, marked, BRANCHING)
}
