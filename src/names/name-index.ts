// Finds the members that a decorated name means. Each look-up takes constant time, and tries the strictest reading
// first: the text as written, then each name in it, then a name without its qualifier, and last in any letter case.
import { flagsIn, isFlag, type Lead } from './lead.js'

export interface Spelling {
  /** How the member is shown: `Dry`, `server.port`, `-o, --out <FILE>`. */
  text: string
  /** What may qualify it: its type, its modules, its file. */
  owners?: string[]
}

export interface Match<Member> {
  /** Several where they share a name. Equal look-ups give the same array. */
  members: Member[]
  /** `loose`: in another letter case, with other dashes, or as the first word of a phrase. */
  fit: 'exact' | 'decorated' | 'loose'
}

/** `Pump::Dry`, `Pump.Dry`, `Pump#dry`, `Pump->dry`. */
const QUALIFIED = /([^.:#\\>]+)(?:::|->|[.#\\])\$?([^.:#\\>]+)$/
const POSITIONAL = /^[<[]([^\s<>[\]]+)[>\]](?:\.{3})?$/
const isLong = (flag: string) => flag.length > 2
const undashed = (name: string) => name.replace(/^--?/, '')

function add<Member>(index: Map<string, Member[]>, key: string, member: Member): void {
  const members = index.get(key)
  if (!members) index.set(key, [member])
  else if (members.at(-1) !== member) members.push(member)
}

export class NameIndex<Member> {
  private readonly byText = new Map<string, Member[]>()
  private readonly byName = new Map<string, Member[]>()
  private readonly byOwner = new Map<string, Member[]>()
  private readonly byFoldedName = new Map<string, Member[]>()

  /** A member with several spellings has its entries side by side. */
  constructor(entries: Iterable<[Member, Spelling]>) {
    for (const [member, { text, owners = [] }] of entries) {
      add(this.byText, text, member)
      const flags = flagsIn(text)
      for (const name of flags.length > 0 ? flags : [POSITIONAL.exec(text)?.[1] ?? text.replace(/^"(.+)"$/, '$1')]) {
        add(this.byName, name, member)
        add(this.byFoldedName, name.toLowerCase(), member)
        for (const owner of owners) add(this.byOwner, `${owner}\n${name.toLowerCase()}`, member)
      }
    }
  }

  /** A match for each member that the lead names: one for `-o, --out`, two for `MIN, MAX`. */
  find({ text, head, names, firstWord }: Lead): Match<Member>[] {
    const exact = this.byText.get(text)
    if (exact) return [{ members: exact, fit: 'exact' }]
    const whole = head ? this.byText.get(head) : undefined
    if (whole) return [{ members: whole, fit: 'decorated' }]
    // A letter can pass from one flag to another, so beside a long flag it says nothing.
    const long = names.filter((name) => isFlag(name) && isLong(name))
    const matches = (long.length > 0 ? long : names).flatMap((name) => this.findName(name) ?? [])
    if (matches.length > 0)
      return matches.filter(({ members }, index) => matches.findIndex((one) => one.members[0] === members[0]) === index)
    const byWord = firstWord ? this.findName(firstWord) : undefined
    return byWord ? [{ ...byWord, fit: 'loose' }] : []
  }

  /** For one name without decoration, other than a qualifier or a sigil. */
  findName(name: string): Match<Member> | undefined {
    const [, owner, last = ''] = QUALIFIED.exec(name) ?? []
    const qualified = owner ? this.byOwner.get(`${owner}\n${last.toLowerCase()}`) : undefined
    const members = this.byName.get(name) ?? qualified ?? this.byName.get(name.replace(/^[$.:@]/, ''))
    if (members) return { members, fit: 'decorated' }
    // `-v` and `-V` are two flags.
    if (isFlag(name) && !isLong(name)) return undefined
    // Go takes one dash or two, and a flag may be declared with none.
    const bare = undashed(name)
    const spellings = isFlag(name) ? [`--${bare}`, `-${bare}`, bare] : [name]
    for (const spelling of spellings) {
      const folded = this.byFoldedName.get(spelling.toLowerCase())
      if (folded?.length === 1) return { members: folded, fit: 'loose' }
    }
    return undefined
  }
}
