import { allDoubts, doubtAt } from '../../../kit/rows/vocabulary.js'
import type { Doubt, Gap } from '../../../model/index.js'
import { argumentsAt, calledName } from '../calls.js'
import { classesIn, lineageOf } from '../classes.js'
import { entriesOf } from '../collections.js'
import { attributesOf, type Field, fieldAt, slotOf } from '../fields.js'
import type { Site } from '../names.js'
import type { Scope } from '../scopes.js'
import { helpAt } from '../texts.js'
import { truthAt } from '../values.js'
import { decoratorDoubts, decoratorsOn } from './model-changes.js'
import type { Config } from './model-config.js'
import { aliasOf, configDoubts, configOf, fieldDoubts, variableFor } from './model-config.js'
import type { Holder, Model } from './settings.js'
import { DATACLASS, FIELD_METADATA, keywordDoubts } from './vocabularies.js'

const DECORATOR = /^(?:(?:pydantic(?:\.v1)?\.)?dataclasses\.)?dataclass$/

const decoratorOf = (scope: Scope) => decoratorsOn(scope).find((site) => DECORATOR.test(calledName(site)))

/** The fields of a dataclass: those of its bases first, each where it was first declared. */
export function dataclassFields(scope: Scope, { environment, config: outer }: Holder): Model | undefined {
  const classes = classesIn(lineageOf(scope)).filter(decoratorOf).reverse()
  if (classes.length === 0) return undefined
  const fields = new Map<string, Field>()
  for (const bound of classes.flatMap(attributesOf).filter(({ annotation }) => annotation)) {
    const earlier = fields.get(bound.name)
    fields.set(slotOf(bound, fields), inheritDefault(fieldAt(bound), earlier))
  }
  const gaps: Gap[] = []
  const byPydantic = classes.some(
    (owner) =>
      owner.names.has('__pydantic_config__') ||
      decoratorsOn(owner).some((site) => calledName(site).startsWith('pydantic.')),
  )
  const config: Config = byPydantic ? configOf(classes, gaps) : (outer ?? new Map())
  const shared = [...configDoubts(config), ...decoratorDoubts(classes), ...classes.flatMap(parameterDoubts)]
  return {
    gaps,
    config,
    fields: [...fields.values()].map((field) => {
      const { row, options } = field
      const metadata = options.get('metadata')
      const notes = metadata && entriesOf(metadata)
      const key = aliasOf(row.name, options, config, gaps)
      const { env, inner } = variableFor(key ?? row.name, environment)
      const doc = helpAt(notes?.get('help') ?? notes?.get('description')) ?? row.doc
      const hidden = truthAt(options.get('init')) === false || undefined
      const doubts = allDoubts(
        shared,
        fieldDoubts(field),
        keywordDoubts(FIELD_METADATA, notes ?? []),
        metadata &&
          !notes &&
          /\b(?:field_name|alias|letter_case)\b/.test(metadata.node.text) &&
          doubtAt(metadata, '"metadata" renames the field', ['key']),
      )
      const facts = { key, doc, hidden, env, required: !field.initial && !hidden, doubts }
      return { ...field, environment: inner, row: { ...row, ...facts } }
    }),
  }
}

function parameterDoubts(scope: Scope): Doubt[] {
  const decorator = decoratorOf(scope)
  const named = decorator ? argumentsAt(decorator).named : new Map<string, Site>()
  const init = named.get('init')
  const own =
    init && truthAt(init) !== true
      ? [doubtAt(init, 'the class has an "__init__" of its own', ['default', 'required'])]
      : []
  return [...keywordDoubts(DATACLASS, named), ...own]
}

/** A dataclass takes a default from the class's attribute, which may be a base's. */
function inheritDefault(field: Field, earlier: Field | undefined): Field {
  if (field.bound.value || !earlier?.options.has('default')) return field
  return { ...field, initial: earlier.initial, row: { ...field.row, default: earlier.row.default } }
}
