import type { Setting } from '../../../kit/rows/setting.js'
import { settingsDeclarations } from '../../../kit/rows/settings.js'
import { gapAt } from '../../../kit/rows/vocabulary.js'
import type { Declaration, Gap, Member, Source } from '../../../model/index.js'
import { asWritten } from '../../../model/values.js'
import { annotationAt, genericOf } from '../annotations.js'
import { lineageOf } from '../classes.js'
import type { Field } from '../fields.js'
import { classOf, meaningAt, type Site, siteIn } from '../names.js'
import { shownAt } from '../resolve.js'
import { declarationOf } from '../rows.js'
import { isInFunction, type Scope, scopesOf } from '../scopes.js'
import { choicesOfField, LIST } from './choices.js'
import { dataclassFields } from './dataclasses.js'
import type { Config, Environment } from './model-config.js'
import type { Instance } from './nested-defaults.js'
import { givenBy, instanceOf } from './nested-defaults.js'
import { pydanticFields } from './pydantic.js'

const MAP = /^(?:[dD]ict|Mapping|MutableMapping)$/
/** Bases that bring no fields. */
const PLAIN_BASE =
  /^(?:object|(?:abc|typing|typing_extensions|pydantic\w*|sqlmodel)\..*|BaseModel|BaseSettings|Generic|ABC|Exception)$/

/** A field as a framework reads it. */
export interface ModelField extends Field {
  /** How variables reach the fields of the nested model. */
  environment?: Environment
}

/** What a nested model inherits from the field that holds it. */
export interface Holder {
  environment?: Environment
  /** The field's default, if it is more than an instance with the type's own defaults. */
  instance?: Instance
  /** The type is made by its own constructor, so a settings class reads its own variables. */
  constructed?: boolean
  older?: boolean
  /** The enclosing pydantic model's configuration, which a dataclass without its own inherits. */
  config?: Config
}

export interface Model {
  fields: ModelField[]
  gaps?: Gap[]
  /** The model follows pydantic 1. */
  older?: boolean
  config?: Config
}

type Typed = Declaration & { scope: Scope }

const modelOf = (scope: Scope, holder: Holder = {}): Model | undefined =>
  pydanticFields(scope, holder) ?? dataclassFields(scope, holder)
const typeOf = (scope: Scope): Typed => ({ ...declarationOf(scope, []), scope, sealed: true })

export function readSettings(source: Source): Declaration[] {
  const types = scopesOf(source).filter((scope) => scope.kind === 'class' && !isInFunction(scope) && modelOf(scope))
  return settingsDeclarations(types.map(typeOf), (type, via) => {
    const { scope } = type as Typed
    const holder: Holder = (via.at(-1) as (Setting & { holder: Holder }) | undefined)?.holder ?? {}
    const { fields = [], gaps = [], ...passedOn } = modelOf(scope, holder) ?? {}
    const unread = lineageOf(scope).flatMap((base) =>
      base.scope || PLAIN_BASE.test(base.name)
        ? []
        : gapAt(base.site, `The base "${base.name}" of "${type.name}" was not found`),
    )
    return {
      settings: fields.map((field, index) => settingOf(field, index, holder, passedOn)),
      gaps: [...gaps, ...unread],
    }
  })
}

function settingOf(field: ModelField, index: number, outer: Holder, passedOn: Holder): Setting & { holder?: Holder } {
  const { annotation, scope } = field.bound
  const type = annotation && siteIn(scope, annotation)
  const given = outer.instance && givenBy(outer.instance, field, index)
  const facts = given && { default: 'node' in given ? shownAt(given) : asWritten(given.text), required: false }
  const member: Member = { ...field.row, ...facts, choices: type && choicesOfField(type) }
  const held = type && heldBy(type)
  if (!held) return { member }
  const holds = { type: typeOf(held.scope), as: held.as, optional: !member.required }
  if (held.as !== 'object') return { member, holds: { ...holds, envPrefix: false }, holder: passedOn }
  const initial = given ?? field.initial
  const isFactory = !given && initial !== field.options.get('default')
  const made =
    initial && ('node' in initial ? instanceOf(initial, isFactory && !field.unread, held.scope) : { instance: initial })
  return { member, holds, holder: { ...made, environment: field.environment, ...passedOn } }
}

function heldBy(type: Site, nested = false): { scope: Scope; as: 'object' | 'list' | 'map' } | undefined {
  const [only, ...more] = annotationAt(type).options
  if (!only || more.length > 0) return undefined
  const { name = '', items = [], head = only } = genericOf(only) ?? {}
  const scope = classOf(meaningAt(head))
  if (scope) return modelOf(scope) && { scope, as: 'object' }
  const isList = LIST.test(name) && items.slice(1).every(({ node }) => node.type === 'ellipsis')
  const item = isList ? items[0] : MAP.test(name) ? items[1] : undefined
  const inner = item && !nested ? heldBy(item, true) : undefined
  return inner && { scope: inner.scope, as: isList ? 'list' : 'map' }
}
