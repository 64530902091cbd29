import type { Node } from 'web-tree-sitter'
import type { Declaration, Facts, Member, Source, Span, Value } from '../../model/index.js'
import { asWritten, either, known } from '../../model/values.js'
import { areExhaustive, type Branching, conditionsOf, exclude, type Guard, guardsOf } from '../syntax/guards.js'
import { gather, type Held, valueAt, written } from '../syntax/scripts.js'

/** A statement that gives a name a value, or changes it. */
export interface Write {
  path: string[]
  node: Node
  /** Where its comments are looked for, if not around the node. */
  span?: Span
  nameAt?: number
  /** The offset from which the name has this value. Default: the end of the node. */
  readyAt?: number
  value?: Node
  /** Used instead of evaluating `value`. */
  compute?(): Value
  /** Replaces the text of `value`. */
  expression?: string
  /** It builds on the value before, or runs when a function is called. */
  isChange?: boolean
  /** The language itself calls it a constant. */
  isDeclared?: boolean
  facts?: Facts
}

interface Definition {
  write: Write
  member: Member
  guards: Guard[]
}

/** A name with more writes than this counts as reassigned, unexamined. */
const MOST_BRANCHES = 100
const MOST_SHOWN = 3

const keyOf = (path: string[]) => path.join('\n')

/** The names of a file in a language where any of them may be assigned again. */
export class Variables {
  private readonly byPath = new Map<string, Write[]>()
  private readonly settled = new Map<string, { definitions: Definition[]; isSteady: boolean }>()

  constructor(
    readonly source: Source,
    readonly writes: Write[],
    private readonly branching: Branching,
  ) {
    for (const write of writes) {
      const all = this.byPath.get(keyOf(write.path)) ?? []
      all.push(write)
      this.byPath.set(keyOf(write.path), all)
    }
  }

  writesTo(path: string[]): Write[] {
    return this.byPath.get(keyOf(path)) ?? []
  }

  /** The row that a write gives: one for each branch that sets the name, or one in all if it is reassigned. */
  rowOf(write: Write): Member | undefined {
    return this.settle(write.path).definitions.find((definition) => definition.write === write)?.member
  }

  constants(isWanted: (write: Write) => boolean): Declaration[] {
    const rows = this.writes.flatMap((write): Held[] => {
      const member = !write.isChange && isWanted(write) && this.rowOf(write)
      return member ? [[write.path.slice(0, -1), member]] : []
    })
    return gather(this.source, rows)
  }

  /** What a name holds where `use` appears: only if it is sure to be set by then, and is never changed. */
  valueOf(path: string[], use: Node): Value | undefined {
    const { source } = this
    const { definitions, isSteady } = this.settle(path)
    if (!isSteady) return undefined
    const given = definitions.some(({ guards }) => guards.length > 0) ? guardsOf(source, use, this.branching) : []
    const live = definitions.filter(({ guards }) => !exclude(guards, given))
    const open = live.map(({ guards }) => guards.filter(({ id }) => !given.some((guard) => guard.id === id)))
    if (!areExhaustive(open) || live.some(({ write }) => (write.readyAt ?? write.node.endIndex) > use.startIndex))
      return undefined
    const declaration = { name: '', path: [], source, node: source.root, members: [] }
    const values = live.map(({ member }) => source.valueOf({ declaration, member }))
    return values.every(known) ? either(values) : undefined
  }

  /** The one write of a name that has no other. */
  only(path: string[]): Write | undefined {
    const [first, second] = this.writesTo(path)
    return second || first?.isChange ? undefined : first
  }

  private settle(path: string[]) {
    const kept = this.settled.get(keyOf(path))
    if (kept) return kept
    const all = this.writesTo(path)
    const sets = all.filter(({ isChange }) => !isChange).slice(0, MOST_BRANCHES)
    const definitions = sets.map((write) => this.define(write))
    const isSteady =
      sets.length === all.length &&
      definitions.every((one, index) => definitions.slice(0, index).every(({ guards }) => exclude(guards, one.guards)))
    const [first] = definitions
    if (first && !isSteady) {
      const others = all.filter((write) => write !== first.write)
      const shown = others
        .slice(0, MOST_SHOWN)
        .map(({ node }) => written(this.source, node).replace(/(?<=.{100}).+/, '…'))
      const parts = [first.member.expression || '""', ...new Set(shown), ...(others.length > MOST_SHOWN ? ['…'] : [])]
      first.member.compute = () => asWritten(parts.join('; '))
      definitions.length = 1
    }
    const outcome = { definitions, isSteady }
    this.settled.set(keyOf(path), outcome)
    return outcome
  }

  private define(write: Write): Definition {
    const { source, branching } = this
    const { path, node, span, nameAt, value, facts } = write
    const guards = guardsOf(source, node, branching)
    const expression = write.expression ?? written(source, value ?? node)
    const compute = write.compute ?? (() => (value ? valueAt(source, value) : asWritten(expression)))
    const conditions = conditionsOf(guards, branching)
    const member = { name: path.at(-1) ?? '', source, node, span, nameAt, expression, compute, conditions, ...facts }
    return { write, guards, member }
  }
}
