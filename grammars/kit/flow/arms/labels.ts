import type { Declaration, Member, Source, Value } from '../../../model/index.js'
import { lazy } from '../../../model/lazy.js'
import { integer, known, plainText, string } from '../../../model/values.js'
import { type Code, nodeOf } from '../steps.js'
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

/** Compares an enum's members with the labels of cases and the keys of tables. */
export class Labels {
  /** Whether any label was, or may have been, a member. A function of which that is not so is about something else. */
  wereRelevant: boolean | undefined
  private readonly byName: Map<string, Member>
  private readonly meanings = new Map<Code | Value, Meaning>()
  private readonly aspects = new Map<Member, Partial<Record<Aspect, Compared>>>()
  private readonly isValue: boolean

  constructor(
    private readonly rules: ArmRules,
    private readonly declaration: Declaration,
    private readonly evaluate: (source: Source, code: Code) => Value,
  ) {
    this.byName = new Map(declaration.members.map((member) => [member.name, member]))
    this.isValue = rules.isValue?.(declaration) ?? false
  }

  valueOf(member: Member, aspect: Aspect): Value | undefined {
    const { value } = this.aspectOf(member, aspect)
    if (value) this.wereRelevant = true
    return value
  }

  /** The value of a label, which for a member the evaluator may not know as one. */
  valueAt(source: Source, label: Code): Value | undefined {
    const { members: [member] = [], aspect = 'self', compared } = this.meaningOf(source, label)
    return (member && this.aspectOf(member, aspect).value) ?? compared?.().value
  }

  /** Nothing where that can't be determined. */
  fits(source: Source, label: Code | Value, member: Member, aspect: Aspect): boolean | undefined {
    const verdict = this.compare(this.meaningOf(source, label), member, aspect, this.rules.isLoose?.(label) ?? false)
    this.wereRelevant ||= verdict !== false
    return verdict
  }

  private compare(meaning: Meaning, member: Member, aspect: Aspect, isLoose: boolean) {
    const { members, isNothing, aspect: named = 'self' } = meaning
    if (isNothing) return false
    const isAlike =
      named === aspect || (this.isValue && [named, aspect].every((one) => one === 'self' || one === 'value'))
    if (members && isAlike) {
      if (members.length === 1) return this.areSame(members[0] as Member, member)
      const verdicts = members.map((other) => this.areSame(other, member))
      return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false)
    }
    const [ours, theirs] = [this.aspectOf(member, aspect).identity, meaning.compared?.().identity]
    if (ours === undefined || theirs === undefined) return undefined
    return ours === theirs || (isLoose && ours.replace('"', '') === theirs.replace('"', '') ? undefined : false)
  }

  private areSame(a: Member, b: Member): boolean | undefined {
    if (a === b || !(this.rules.hasAliases ?? this.isValue)) return a === b
    const [first, second] = [this.aspectOf(a, 'value'), this.aspectOf(b, 'value')]
    if (first.value && second.value) return first.identity !== undefined && first.identity === second.identity
    // Two members whose values can't be computed are taken to differ, unless one is defined by the other.
    const mayBeAlias = (one: Member, other: Member) => one.expression?.split(/\W+/).includes(other.name)
    return mayBeAlias(a, b) || mayBeAlias(b, a) ? undefined : false
  }

  private aspectOf(member: Member, aspect: Aspect): Compared {
    const kept = this.aspects.get(member) ?? this.aspects.set(member, {}).get(member) ?? {}
    kept[aspect] ??= compared(this.workOut(member, aspect))
    return kept[aspect]
  }

  private workOut(member: Member, aspect: Aspect): Value | undefined {
    const { declaration, rules } = this
    if (aspect === 'ordinal') return integer(declaration.members.indexOf(member))
    if (aspect !== 'name')
      return aspect === 'value' || this.isValue ? known(member.source.valueOf({ declaration, member })) : undefined
    // A Python alias has the name of the first member with its value.
    return string(
      ((rules.hasAliases && declaration.members.find((other) => this.areSame(other, member))) || member).name,
    )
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
    return { members, compared: lazy(() => compared(known(this.evaluate(source, label)))) }
  }

  private membersNamed(source: Source, label: Code): Member[] | undefined {
    const { rules, declaration, byName } = this
    const stated = rules.membersNamed?.(source, label, declaration)
    const [, holder = '', name = ''] = QUALIFIED.exec(label.text) ?? []
    const last = holder.split(/[.:\\]/).at(-1) ?? ''
    const isOurs = OWN_TYPE.test(last) || last === declaration.name
    const members = (rules.membersNamed ? (stated ?? []) : isOurs ? [name] : []).flatMap((one) => byName.get(one) ?? [])
    return members.length > 0 || stated ? members : undefined
  }
}

/** The value of an expression, or else its text. */
export function evaluateCode(source: Source, code: Code, type?: string): Value {
  const scalar = type?.replace(/\?$/, '')
  const text = 'node' in code ? code.text : source.slice(code)
  return source.evaluate(text, nodeOf(code), scalar && source.language.dialect?.types?.[scalar] ? scalar : undefined)
}
