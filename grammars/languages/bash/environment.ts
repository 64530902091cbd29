import type { Node } from 'web-tree-sitter'
import { ancestorsOf, fieldOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Doubt, Member, Source } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { variablesOf } from './variables.js'
import { valueOfWord } from './words.js'

/** The variables that the shell itself sets. */
const OWN =
  /^(?:BASH\w*|COMP\w*|EUID|UID|PPID|PWD|OLDPWD|RANDOM|SRANDOM|SECONDS|LINENO|FUNCNAME|PIPESTATUS|OPTARG|OPTIND|OPTERR|REPLY|IFS|SHLVL|SHELLOPTS|GROUPS|HOSTNAME|HOSTTYPE|MACHTYPE|OSTYPE|EPOCH\w+|DIRSTACK|MAPFILE|PS\d|_)$/
const HOLDS_STATEMENTS =
  /^(?:program|compound_statement|do_group|if_statement|else_clause|elif_clause|case_item|subshell)$/

const statementOf = (node: Node) =>
  [...ancestorsOf(node)].find(({ parent }) => HOLDS_STATEMENTS.test(parent?.type ?? '')) ?? node

/** Each read of an upper-case name that the script has not yet set. The recipe merges a name's reads into one row. */
export function readEnvironment(source: Source): Declaration[] {
  const variables = source.memo(variablesOf)
  const [sourced] = source.declarations('import').flatMap(({ members }) => members)
  const members = source.root.descendantsOfType(['expansion', 'simple_expansion']).flatMap((expansion): Member[] => {
    const [, name = '', operator, word = ''] =
      /^\$\{?#?([A-Z_][A-Z\d_]*)(?!\w)(?::?([-=?])(.*)\}$)?/s.exec(source.slice(expansion).trimStart()) ?? []
    if (!name || OWN.test(name) || isSet(name, expansion, operator !== undefined)) return []
    const node = statementOf(expansion)
    const quoted = expansion.parent?.type === 'string' && !word.includes('"') ? `"${word}"` : word
    const fallback =
      operator && operator !== '?' && word ? (valueOfWord(source, quoted, node) ?? asWritten(word)) : undefined
    const isInDoubt = sourced && !operator && sourced.node.startIndex < node.startIndex
    const doubts: Doubt[] = isInDoubt
      ? [{ reason: `"${sourced.name}" may set variables that are listed`, source, node: sourced.node, fields: [] }]
      : []
    return [
      {
        name,
        source,
        node,
        nameAt: expansion.startIndex,
        default: fallback,
        required: operator === '?' || undefined,
        doubts,
      },
    ]
  })

  /** A function may run at any later time, so inside one any write counts, unless the read gives a default. */
  function isSet(name: string, read: Node, hasDefault: boolean): boolean {
    const isLocal = [...ancestorsOf(read)].some(
      (outer) =>
        outer.type === 'function_definition' &&
        new RegExp(String.raw`\blocal\b[^\n;]*\s${name}\b`).test(
          source.text.slice(outer.startIndex, statementOf(read).startIndex),
        ),
    )
    const isOwn = ({ node }: { node: Node }) => {
      const isBefore =
        node.endIndex <= read.startIndex || (fieldOf(node, 'variable')?.endIndex ?? Infinity) <= read.startIndex
      return hasDefault
        ? isBefore && !source.isLocal(node) && node.parent?.type === 'program'
        : isBefore || source.isLocal(read)
    }
    return isLocal || variables.writesTo([name]).some(isOwn)
  }
  return [{ name: '', path: [], source, node: source.root, members }]
}
