import type { Declaration, Member, Source, Value } from '../../../model/index.js'
import { lazy } from '../../../model/lazy.js'
import { integer, known, plainText, string } from '../../../model/values.js'
import { type Code, nodeOf } from '../steps.js'
import { anyHolds, type Truth } from '../truth.js'
import { type Aspect, formOf } from './forms.js'
import type { ArmRules } from './rules.js'

export const NOTHING = /^(?:null|nil|None|undefined|NULL|nullptr)$/
const QUALIFIED = /^(?:([\p{L}\d_$@.:\\]*?)(?:\.|::))?[`@]?([\p{L}\d_$]+)`?$/u
const OWN_TYPE = /^(?:|[sS]elf|static|cls|__class__)$/

/** A value, and the text by which it is compared. */
interface Compared {
  value?: Value
  identity?: string
}

/** What a label or key refers to. */
interface Meaning {
  members?: Member[]
  /** Set where it names an aspect of those members, as in `Soil.CLAY.value`. */
  aspect?: Aspect
  compared?: () => Compared
  isNothing?: boolean
}

/** `1` and `"1"` differ. */
const compared = (value: Value | undefined): Compared => ({
  value,
  identity:
    value && value.kind !== 'conditional' ? `${value.kind === 'string' ? '"' : ''}${plainText(value)}` : undefined,
})

/** The `Member` of `Member` or `Enum.Member`. */
function nameIn(_: Source, { text }: Code, declaration: Declaration): string | undefined {
  const [, holder = '', name] = QUALIFIED.exec(text) ?? []
  const last = holder.split(/[.:\\]/).at(-1) ?? ''
  return OWN_TYPE.test(last) || last === declaration.name ? name : undefined
}

const loosely = (identity: string | undefined) => identity?.replace('"', '')

/** A label, or a table's key, with the file that it is in. */
export type Label = [source: Source, label: Code | Value]

/** Compares an enum's members with the labels of cases and the keys of tables. */
export class Labels {
  /** Whether any label was, or may have been, a member. If none was, the function is about something else. */
  wereRelevant: boolean | undefined
  private readonly byName: Map<string, Member>
  private readonly meanings = new Map<Code | Value, Meaning>()
  private readonly aspects = new Map<Member, Partial<Record<Aspect, Compared>>>()
  private readonly isValue: boolean
  private readonly hasAliases: boolean

  constructor(
    private readonly rules: ArmRules,
    private readonly declaration: Declaration,
  ) {
    this.byName = new Map(declaration.members.map((member) => [member.name, member]))
    this.isValue = rules.isValue?.(declaration) ?? false
    this.hasAliases = rules.hasAliases ?? this.isValue
  }

  valueOf(member: Member, aspect: Aspect): Value | undefined {
    const { value } = this.aspectOf(member, aspect)
    if (value) this.wereRelevant = true
    return value
  }

  /** The value of a label. For one that names a member, this is the member's value. */
  valueAt(source: Source, label: Code): Value | undefined {
    const { members: [member] = [], aspect = 'self', compared } = this.meaningOf(source, label)
    return (member && this.aspectOf(member, aspect).value) ?? compared?.().value
  }

  fits(source: Source, label: Code | Value, member: Member, aspect: Aspect): Truth {
    const verdict = this.compare(source, label, member, aspect)
    this.wereRelevant ||= verdict !== false
    return verdict
  }

  /**
   * Gives a way to find the positions of the rows that may fit a member, in order. A row is the labels of a case or the
   * key of an entry, and one that is left out may fit any.
   */
  index(rows: (Label[] | undefined)[], aspect: Aspect): (member: Member) => number[] {
    const byKey = new Map<unknown, number[]>()
    const memberKey = (member: Member) => (this.hasAliases ? this.aspectOf(member, 'value').identity : member)
    let hasValues = false
    const keysOf = (label: Label) => {
      const meaning = this.meaningOf(...label)
      this.wereRelevant ??= false
      if (meaning.isNothing) return []
      if (meaning.members && this.isAlike(meaning, aspect)) return meaning.members.map(memberKey)
      hasValues = true
      return [loosely(meaning.compared?.().identity)]
    }
    for (const [position, row] of rows.entries())
      for (const key of row?.flatMap<unknown>(keysOf) ?? [undefined])
        if (!byKey.get(key)?.push(position)) byKey.set(key, [position])
    return (member) => {
      const keys = [memberKey(member), hasValues ? loosely(this.aspectOf(member, aspect).identity) : member]
      if (keys.includes(undefined)) return [...rows.keys()]
      return [...new Set([...keys, undefined].flatMap((key) => byKey.get(key) ?? []))].sort((a, b) => a - b)
    }
  }

  private isAlike({ aspect: named = 'self' }: Meaning, aspect: Aspect): boolean {
    return named === aspect || (this.isValue && [named, aspect].every((one) => one === 'self' || one === 'value'))
  }

  private compare(source: Source, label: Code | Value, member: Member, aspect: Aspect): Truth {
    const meaning = this.meaningOf(source, label)
    if (meaning.isNothing) return false
    if (meaning.members && this.isAlike(meaning, aspect))
      return anyHolds(meaning.members.map((other) => this.areSame(other, member)))
    const [ours, theirs] = [this.aspectOf(member, aspect).identity, meaning.compared?.().identity]
    if (ours === undefined || theirs === undefined) return undefined
    return ours === theirs || (loosely(ours) === loosely(theirs) && this.rules.isLoose?.(label) ? undefined : false)
  }

  private areSame(a: Member, b: Member): Truth {
    if (a === b || !this.hasAliases) return a === b
    const [first, second] = [this.aspectOf(a, 'value'), this.aspectOf(b, 'value')]
    if (first.value && second.value) return first.identity !== undefined && first.identity === second.identity
    // Two members whose values can't be computed are taken to differ, unless one is defined by the other.
    const mayBeAlias = (one: Member, other: Member) => one.expression?.split(/\W+/).includes(other.name)
    return mayBeAlias(a, b) || mayBeAlias(b, a) ? undefined : false
  }

  private aspectOf(member: Member, aspect: Aspect): Compared {
    const kept = this.aspects.get(member) ?? this.aspects.set(member, {}).get(member) ?? {}
    kept[aspect] ??= compared(this.compute(member, aspect))
    return kept[aspect]
  }

  private compute(member: Member, aspect: Aspect): Value | undefined {
    const { declaration, rules } = this
    if (aspect === 'ordinal') return integer(declaration.members.indexOf(member))
    if (aspect !== 'name')
      return aspect === 'value' || this.isValue ? known(member.source.valueOf({ declaration, member })) : undefined
    // A Python alias has the name of the first member with its value.
    const first = rules.hasAliases && declaration.members.find((other) => this.areSame(other, member))
    return string((first || member).name)
  }

  private meaningOf(source: Source, label: Code | Value): Meaning {
    const meaning = this.meanings.get(label) ?? this.read(source, label)
    this.meanings.set(label, meaning)
    return meaning
  }

  private read(source: Source, label: Code | Value): Meaning {
    if ('kind' in label) return { compared: lazy(() => compared(label)) }
    if (NOTHING.test(label.text)) return { isNothing: true }
    const members = this.membersNamed(source, label)
    const form = members ? undefined : formOf(label)
    const inner = form?.kind === 'aspect' ? this.membersNamed(source, form.of) : undefined
    if (form?.kind === 'aspect' && inner) return { members: inner, aspect: form.aspect }
    const { evaluate = evaluateCode } = this.rules
    return { members, compared: lazy(() => compared(known(evaluate(source, label, undefined)))) }
  }

  private membersNamed(source: Source, label: Code): Member[] | undefined {
    const { membersNamed = nameIn } = this.rules
    const { declaration, byName } = this
    const named = membersNamed(source, label, declaration, byName)
    if (Array.isArray(named)) return named.flatMap((one) => byName.get(one) ?? [])
    const member = byName.get(named ?? '')
    return member && [member]
  }
}

/** The value of an expression, or else its text. */
export function evaluateCode(source: Source, code: Code, type?: string): Value {
  const scalar = type?.replace(/\?$/, '')
  const text = 'node' in code ? code.text : source.slice(code)
  return source.evaluate(text, nodeOf(code), scalar && source.language.dialect?.types?.[scalar] ? scalar : undefined)
}
