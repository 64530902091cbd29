import type { Place, Source } from '../../../model/index.js'
import { asWritten, known } from '../../../model/values.js'
import { ancestorsOf } from '../../syntax/nodes.js'
import { Cell, type Write } from '../cell.js'
import { beyond, type Guard } from '../guards.js'
import {
  type AbstractValue,
  type Frame,
  idOf,
  isMade,
  isNothing,
  type List,
  madeIn,
  unknown,
} from './abstract-values.js'
import { Effects } from './effects.js'
import type { Framework, TracedLanguage, Variable } from './parts.js'

export function newFrame(at: Place, parts: Partial<Frame>): Frame {
  return { at, variables: new Map(), results: new Cell(), others: [], ...parts }
}

/** The variables of a traced program: the globals, and those of each call. */
export class Variables extends Effects {
  frame: Frame
  /** The functions and files that have been followed. */
  readonly entered = new Set<string>()
  private readonly globals = new Map<unknown, Cell<AbstractValue>>()
  /** For each variable, and each literal that it holds, the functions that may change it. */
  private readonly changes = new Map<unknown, Map<number | undefined, string[]>>()

  constructor(
    language: TracedLanguage,
    framework: Framework,
    /** The file that the request names. */
    readonly home: Source,
  ) {
    super(language, framework)
    this.frame = newFrame({ source: home, node: home.root }, { variables: this.globals })
  }

  within<T>(frame: Frame, work: () => T): T {
    const outer = this.frame
    this.frame = frame
    const result = work()
    this.frame = outer
    return result
  }

  /** Works at the top level of a file, whatever the guards are here. */
  atTopOf<T>(source: Source, work: () => T): T {
    const frame = newFrame({ source, node: source.root }, { variables: this.globals, isTop: true })
    return this.path.apart(() => this.within(frame, work))
  }

  cellOf(variable: Variable): Cell<AbstractValue> | undefined {
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.outer) {
      const cell = frame.variables.get(variable.id)
      if (cell) return cell
    }
    if (variable.initial && !this.globals.has(variable.id)) {
      const cell = new Cell<AbstractValue>()
      this.globals.set(variable.id, cell)
      const thing = variable.initial()
      // Computing it may have run code that assigns to it.
      if (thing && cell.get([]).length === 0) cell.set(this.name(thing, variable.path), [])
    }
    return this.globals.get(variable.id)
  }

  /** What a variable holds here; nothing where the tracer has not seen it set. */
  valueOf(variable: Variable, at: Place): AbstractValue | undefined {
    const thing = this.read(this.cellOf(variable), at)
    if (!thing || madeIn(thing).length > 0 || (thing.kind === 'struct' && thing.type)) return thing
    const isCode = thing.kind === 'scalar' && !known(thing.value) && !thing.isNothing
    if (!isCode && thing.kind !== 'function' && !this.seesChanges(variable, thing)) return unknown(at)
    const isShown = variable.showsName && !known(thing.value) && !isNothing(thing)
    return isShown ? { ...thing, value: asWritten(at.source.slice(at.node)) } : thing
  }

  /** A function that has not been followed may have changed a variable, so then its value is not known. */
  private seesChanges(variable: Variable, thing: AbstractValue): boolean {
    const literal = thing.kind === 'list' || thing.kind === 'struct' ? thing.at.node : undefined
    const kept = this.changes.get(variable.id) ?? new Map<number | undefined, string[]>()
    this.changes.set(variable.id, kept)
    const changers =
      kept.get(literal?.id) ??
      variable.changes(literal, 'isFrozen' in thing && thing.isFrozen === true).flatMap(({ source, node }) => {
        const owner = [...ancestorsOf(node)].find(({ type }) => source.language.uses?.functions.includes(type))
        return owner && owner.id !== variable.scope?.id ? idOf({ source, node: owner }) : []
      })
    kept.set(literal?.id, changers)
    return changers.every((id) => this.entered.has(id))
  }

  name(thing: AbstractValue, path: string[]): AbstractValue {
    if (isMade(thing) && path.length > 0) thing.aliases.push(path)
    return thing
  }

  protected write(variable: Variable, given: AbstractValue, at: Place, declares: boolean): void {
    const thing = variable.convert?.(given) ?? given
    const held = declares && !variable.isHoisted ? undefined : this.cellOf(variable)
    const cell = held ?? new Cell<AbstractValue>()
    if (!held) (variable.scope || declares ? this.frame.variables : this.globals).set(variable.id, cell)
    const guards = thing.kind === 'list' ? this.lengthens(thing, this.read(held, at)) : undefined
    cell.set(this.name(thing, variable.path), guards ?? this.path.guards)
  }

  /** In `names = append(names, x)` the new item carries the guards, so the write needs only those of the list. */
  private lengthens(thing: List, before: AbstractValue | undefined): Guard[] | undefined {
    if (before?.kind !== 'list' || before.guards !== thing.guards) return undefined
    const isGuarded = ({ guards }: Write<AbstractValue>) =>
      beyond(this.path.guards, [...thing.guards, ...guards]).length === 0
    const isLonger = before.items.every((item, index) => item === thing.items[index])
    return isLonger && thing.items.slice(before.items.length).every(isGuarded) ? thing.guards : undefined
  }
}
