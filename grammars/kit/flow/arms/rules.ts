import type { Node } from 'web-tree-sitter'
import type { Condition, Declaration, Member, Place, Source, Value } from '../../../model/index.js'
import { plainText } from '../../../model/values.js'
import { typePath } from '../../names/class-rules.js'
import type { Code, Snippet, Step } from '../steps.js'
import type { Aspect } from './forms.js'

/** A function that takes an enum's members. */
export interface Routine extends Place {
  /** The expression that stands for the member: `this`, a parameter. With none or several, it is no look-up. */
  subjects: string[]
  steps: Step[]
  /** The declared type of its results. */
  type?: string
  /** Set for a method of the enum itself: a member's own version of it. */
  override?(member: Member): Step[] | undefined
  /** `&x` lends a variable only to be read, as in Rust. */
  isBorrowed?: boolean
  /** Replaces the rules' `evaluate`. */
  evaluate?(code: Code): Value
}

/** A map or an array. */
export interface Table extends Place {
  /** The last entry that fits wins. An entry with no key may be any member's, and one with no value is unknown. */
  entries: Entry[]
  type?: string
  /** What its keys are, where `from.NAME` names the table itself. `none`: it is read only through a function. */
  aspect?: Aspect | 'none'
  /** Its keys are only positions. */
  isList?: boolean
  /** The length of an array. */
  size?: number
  evaluate?(code: Code): Value
}

export interface Entry {
  key?: Code | Value
  value?: Code
  /** Set where only some builds have it. */
  guard?: Snippet
  /** Where its code appears, if not in the table's file. */
  source?: Source
  /** Used instead of evaluating `value`. */
  compute?(): Value
}

export type Pair = { key?: Code; value?: Code }

export type Mapping = Routine | Table

/** A mapping before it has its place. */
export type Found = Omit<Routine, keyof Place> | Omit<Table, keyof Place>

export const at = (source: Source, node: Node, found: Found | undefined): Mapping[] =>
  found ? [{ ...found, source, node }] : []

type Typed = { name?: string; type?: string }
type Named = string[] | string | undefined

/** What a language says about `from.NAME`. */
export interface ArmRules {
  /** The functions and tables of a file that have this name and may be about this enum. */
  mappings(source: Source, name: string, declaration: Declaration): Mapping[]
  /** The files that are searched after the enum's own and before the others of the request. */
  neighbours?(name: string, declaration: Declaration): Source[]
  /** The table that a literal is, or that a name means. Default: the one that `mappings` finds for a name. */
  tableAt?(source: Source, code: Code, declaration: Declaration): Table | undefined
  /** Whether a member is the same as its value, so that `case 2` and another name for 2 fit it. */
  isValue?(declaration: Declaration): boolean
  /** Whether two members with the same value are equal. Default: `isValue`. */
  hasAliases?: boolean
  /** Whether the comparison with this label may take `1` and `"1"` for the same. */
  isLoose?(label: Code | Value): boolean
  /**
   * The members that a label refers to: a list, or one name that may turn out not to be a member's. Default: the one in
   * `Member` or `Enum.Member`.
   */
  membersNamed?(source: Source, label: Code, declaration: Declaration, byName: Map<string, Member>): Named
  evaluate?(source: Source, code: Code, type: string | undefined): Value
  /** A function may change a variable that it is given with no sign of that at the call, as in C++. */
  hasReferences?: boolean
  /** The texts that are false as a test. Default: the empty one. */
  falseTexts?: string[]
  /** Two definitions of a name are for different builds, so the name exists although no cell is known. */
  hasBuilds?: boolean
  /** A function that gives no member a result is refused, unless it starts with a switch on the member. */
  needsResult?: boolean
  conditionsAt?(source: Source, offset: number): Condition[]
}

/** Whether a written type, or a label's qualifier, names the enum. */
export const namesEnum = (written: string | undefined, { name }: Declaration): boolean =>
  typePath(written ?? '').at(-1) === name

/** The parameters of the enum's type, or where there is none, the receiver of one of the enum's methods. */
export function subjectsAmong(parameters: Typed[], declaration: Declaration, receiver?: string | false): string[] {
  const typed = parameters.flatMap(({ name = '', type }) => (namesEnum(type, declaration) ? name : []))
  return typed.length === 0 && receiver ? [receiver] : typed
}

/** A map whose type is not written is the enum's if a key has the name of a member. */
export function keyedByMembers(entries: Pair[], { members }: Declaration, type?: string): Found | undefined {
  const keys = new Set(entries.map(({ key }) => key?.text.split('.').at(-1)))
  return members.some(({ name }) => keys.has(name)) ? { entries, type } : undefined
}

/** The length of an array whose elements have these indexes. */
export function sizeFrom(indexes: Value[]): number | undefined {
  const size = Math.max(...indexes.map((index) => (index.kind === 'integer' ? Number(index.value) + 1 : Infinity)))
  return Number.isFinite(size) ? size : undefined
}

/** The members' values by their text, for a table whose keys `1` and `"1"` are the same. */
export function valuesByText(declaration: Declaration): Map<string, Value> {
  const values = declaration.members.map((member) => member.source.valueOf({ declaration, member }))
  return new Map(values.map((value) => [plainText(value), value]))
}

/** The type arguments of `Map<Key, Value>`, where the value's has none of its own. */
export function mapTypes(written: string): { key?: string; value?: string } {
  const [, key, value] = /<\s*([\w.]+)\s*,\s*(?:([\w.?]+)\s*>)?/.exec(written) ?? []
  return { key, value }
}

/** The entries of an array, keyed by position. */
export const positioned = (values: (Code | undefined)[]): Pick<Table, 'entries' | 'size' | 'isList' | 'aspect'> => ({
  entries: values.map((value, index) => ({ key: { kind: 'integer', value: BigInt(index) }, value })),
  size: values.length,
  isList: true,
  aspect: 'none',
})

/** `mappings`, for definitions of these node types outside any function. */
export const definitions =
  (
    types: string[],
    nameOf: (node: Node) => string | undefined,
    read: (node: Node, declaration: Declaration, source: Source) => Found | undefined,
  ): ArmRules['mappings'] =>
  (source, name, declaration) =>
    source.root
      .descendantsOfType(types)
      .filter((node) => nameOf(node) === name && !node.hasError && !source.isLocal(node))
      .flatMap((node) => at(source, node, read(node, declaration, source)))
