import type { Declaration, Source } from '../../../model/index.js'
import { lazy } from '../../../model/lazy.js'
import { type Code, nodeOf, type Switch } from '../steps.js'
import { labelsOf } from './cases.js'
import { type Aspect, formOf } from './forms.js'
import { type Label, Labels } from './labels.js'
import type { ArmRules, Mapping, Table } from './rules.js'
import { withoutParentheses, wordsIn } from './split.js'

function once<K, T>(read: (key: K) => T): (key: K) => T {
  const kept = new Map<K, T>()
  return (key) => (kept.has(key) ? kept : kept.set(key, read(key))).get(key) as T
}

/** What the runs of one look-up share. Every member meets the same code, so each piece is read once. */
export function contextFor(rules: ArmRules, { source, node }: Mapping, declaration: Declaration) {
  const labels = new Labels(rules, declaration)
  const inner = () =>
    node
      .descendantsOfType(source.language.uses?.functions ?? [])
      .flatMap(({ id, text }) => (id === node.id ? [] : text))
  const formAt = once(formOf)
  const tables = new Map<string, Table | undefined>()
  const byAspect = (rows: (Label[] | undefined)[]) => once((aspect: Aspect) => labels.index(rows, aspect))
  /** The names in a label, or in the whole pattern that it heads. */
  const wordsOf = once((label: Code) => wordsIn(nodeOf(label).type.endsWith('pattern') ? nodeOf(label) : label))

  function tableNamed(source: Source, { text }: Code) {
    const name = /^(?:(?:this|[sS]elf|static)(?:\.|::))?([\w.]+)$/.exec(text)?.[1]
    const found = name ? rules.mappings(source, name, declaration).filter((one) => 'entries' in one) : []
    return found.length === 1 ? found[0] : undefined
  }

  return {
    rules,
    labels,
    /** The code of the functions inside the look-up. */
    nested: lazy(() => inner().join('\n')),
    formOf: formAt,
    wordsIn: once(wordsIn),
    /** Without its parentheses, and with its text, which is slow to get from a node. */
    bare: once((written: Code) => {
      const code = withoutParentheses(written)
      return { code, text: code.text }
    }),
    wordsOf,
    entriesFor: once(({ entries, source: own }: Table) =>
      byAspect(entries.map(({ key, source = own }) => key && [[source, key]])),
    ),
    indexOf: once((step: Switch) => {
      const { subject, labels } = labelsOf(step, formAt)
      const words = lazy(() => new Set(labels.flatMap((row) => row?.flatMap(wordsOf) ?? [])))
      return { subject, words, byAspect: byAspect(labels.map((row) => row?.map((label) => [source, label]))) }
    }),
    tableAt(source: Source, code: Code): Table | undefined {
      const key = `${source.path} ${nodeOf(code).id} ${code.text}`
      if (!tables.has(key)) tables.set(key, rules.tableAt?.(source, code, declaration) ?? tableNamed(source, code))
      return tables.get(key)
    },
  }
}

export type Context = ReturnType<typeof contextFor>
