import type { Declaration, Member, Source, Value } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { type Definition, definitionsOf } from './names/definitions.js'
import { headerOf } from './names/packages.js'
import { lacksOnlyLastSemicolon, visibilityOf } from './nodes.js'
import type { Constant } from './values/arithmetic.js'
import { exactValue } from './values/dialect.js'
import { type NamedType, typeOfConstant } from './values/types.js'

/** A constant with a lazily built row. Most constants of a package are inspected only for their type. */
export class ConstantRow {
  readonly type: NamedType | undefined
  private made?: Member

  constructor(readonly definition: Definition) {
    this.type = typeOfConstant(definition)
  }

  /** Whether the constant is in a `const ( … )` group. */
  get grouped(): boolean {
    const { source, node, block = node } = this.definition
    return /^const\s*\(/.test(source.text.slice(block.startIndex, node.startIndex))
  }

  get member(): Member {
    this.made ??= memberOf(this)
    return this.made
  }
}

function memberOf({ definition, type, grouped }: ConstantRow): Member {
  const { source, name, nameAt, node, block = node, value } = definition
  const expression = value && value.startIndex > node.startIndex ? source.slice(value) : undefined
  return {
    name,
    nameAt,
    source,
    // A line that can't be read shifts `iota`, so it spoils the whole group.
    node: grouped && (!block.hasError || lacksOnlyLastSemicolon(block)) ? node : block,
    expression,
    type: type?.written,
    visibility: visibilityOf(name),
    group: grouped ? block : undefined,
    compute: () => showable(exactValue(definition)) ?? asWritten(expression ?? repeated(definition)),
  }
}

const listConstants = (source: Source): ConstantRow[] =>
  definitionsOf(source).flatMap((definition) => (definition.kind === 'const' ? new ConstantRow(definition) : []))

export const constantsOf = (source: Source): ConstantRow[] => source.memo(listConstants)

/** `1e400` and `1e-400` are valid constants, but don't fit a float. */
function showable(value: Constant | undefined): Value | undefined {
  if (value?.kind === 'conditional') return value.options.every(showable) ? value : undefined
  if (value?.kind !== 'float') return value
  return Number.isFinite(value.value) && (value.value !== 0 || value.exact?.[0] === 0n) ? value : undefined
}

/** The expression that a constant repeats, with its own number for `iota`. */
function repeated({ source, value, iota, name }: Definition): string {
  if (!value) return name
  const stringOrIota = /"(?:[^"\\]|\\.)*"|`[^`]*`|\biota\b/g
  return source.slice(value).replace(stringOrIota, (found) => (found === 'iota' ? String(iota) : found))
}

export const packagePath = (source: Source): string[] => [headerOf(source).name].filter(Boolean)

export const fileDeclaration = (source: Source, members: Member[]): Declaration => ({
  name: '',
  path: packagePath(source),
  source,
  node: source.root,
  members,
  partial: true,
})

export function readConstants(source: Source): Declaration[] {
  const members = constantsOf(source).map(({ member }) => member)
  return members.length > 0 ? [fileDeclaration(source, members)] : []
}
