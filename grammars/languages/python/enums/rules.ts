import type { Source } from '../../../model/index.js'
import { type Ancestor, attributeOf, classesIn } from '../classes.js'
import { moduleOf, type Scope } from '../scopes.js'
import { decoratorsOf } from '../syntax.js'

/** How an enum's base classes turn assigned expressions into values. */
export interface Rules {
  /** What `auto()` gives. */
  counts?: 'integers' | 'bits' | 'lower' | 'name'
  /** The type that values are converted to; `unknown` if a base that can't be read may convert them in any way. */
  type?: 'int' | 'str' | 'float' | 'unknown'
  actsAsValue?: boolean
  /** Django's choices: a tuple's last item is a label. */
  labelled?: boolean
  generator?: Scope
  new?: Scope
  init?: Scope
}

const STANDARD = /^(?:(?:enum|aenum|backports\.strenum)\.)?(\w+)$/
const DJANGO = /^(?:django\.db\.|django\.contrib\.gis\.db\.)?(?:models\.)?(?:enums\.)?(\w*Choices)$/

const FAMILY = new Map<string | undefined, Rules>([
  ['Enum', { counts: 'integers' }],
  ['ReprEnum', { counts: 'integers' }],
  ['IntEnum', { counts: 'integers', type: 'int', actsAsValue: true }],
  ['StrEnum', { counts: 'lower', type: 'str', actsAsValue: true }],
  ['Flag', { counts: 'bits' }],
  ['IntFlag', { counts: 'bits', type: 'int', actsAsValue: true }],
  ['Choices', { counts: 'integers', labelled: true }],
  ['IntegerChoices', { counts: 'integers', type: 'int', labelled: true, actsAsValue: true }],
  ['TextChoices', { counts: 'name', type: 'str', labelled: true, actsAsValue: true }],
])

const familyOf = (name: string) => FAMILY.get((DJANGO.exec(name) ?? STANDARD.exec(name))?.[1])

/** Undefined if the class is not an enum. */
export function rulesOf(lineage: Ancestor[]): Rules | undefined {
  const names = lineage.flatMap((ancestor) => ancestor.name ?? standardName(ancestor.scope) ?? [])
  const family = names.flatMap((name) => familyOf(name) ?? [])
  // A library's own base is recognised by its name alone, so its members are listed, with their values as written.
  if (family.length === 0 && !names.some((name) => /(?:Enum|IntFlag)$/.test(name) && !/sqlalchemy/.test(name)))
    return undefined
  const mixins = names.filter((name) => !familyOf(name) && !/^(?:object|abc\.ABC|typing\.Generic)$/.test(name))
  const own = lineage.filter(({ scope }) => !scope || !standardName(scope))
  const isData = classesIn(own).some(({ definition, node }) =>
    decoratorsOf(definition?.node ?? node).some(({ text }) => text.includes('dataclass')),
  )
  const [mixin] = mixins
  const scalar = (['int', 'str', 'float'] as const).find((type) => type === mixin && mixins.length === 1)
  return {
    counts: (family.find(({ counts }) => counts !== 'integers') ?? family[0])?.counts,
    type: isData || (mixin && !scalar) ? 'unknown' : (scalar ?? family.find(({ type }) => type)?.type),
    actsAsValue: family.some(({ actsAsValue }) => actsAsValue) && !attributeOf(own, '__str__'),
    labelled: family.some(({ labelled }) => labelled),
    ...(attributeOf(own, '_generate_next_value_') && {
      counts: undefined,
      generator: attributeOf(own, '_generate_next_value_')?.inner,
    }),
    new: attributeOf(own, '__new__')?.inner,
    init: attributeOf(own, '__init__')?.inner,
  }
}

/** The standard library's `enum` module defines the family itself, and has enums of its own. */
export const isEnumModule = (source: Source): boolean =>
  source.path.endsWith('/enum.py') && moduleOf(source).names.has('EnumMeta')

const standardName = ({ source, path }: Scope): string | undefined =>
  FAMILY.has(path.join('.')) && isEnumModule(source) ? path.join('.') : undefined
