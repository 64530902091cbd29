import { calledName } from '../calls.js'
import { classesIn, lineageOf } from '../classes.js'
import { entriesOf } from '../collections.js'
import { attributesOf, type Field, fieldAt } from '../fields.js'
import { siteIn } from '../names.js'
import type { Bound, Scope } from '../scopes.js'
import { decoratorsOf } from '../syntax.js'
import { helpAt } from '../texts.js'
import { truthAt } from '../values.js'
import { variableFor } from './pydantic.js'
import type { Holder, Model } from './settings.js'

const DATACLASS = /^(?:(?:pydantic(?:\.v1)?\.)?dataclasses\.)?dataclass$/

const isDataclass = (scope: Scope) =>
  decoratorsOf(scope.definition?.node ?? scope.node).some((node) => DATACLASS.test(calledName(siteIn(scope, node))))

/** The fields of a dataclass: those of its bases first, each where it was first declared. */
export function dataclassFields(scope: Scope, { environment }: Holder): Model | undefined {
  const classes = classesIn(lineageOf(scope)).filter(isDataclass).reverse()
  if (classes.length === 0) return undefined
  const fields = new Map<string, Field>()
  for (const bound of classes.flatMap(attributesOf).filter(({ annotation }) => annotation)) {
    const earlier = fields.get(bound.name)
    fields.set(slotOf(bound, fields), inheritDefault(fieldAt(bound), earlier))
  }
  return {
    fields: [...fields.values()].map((field) => {
      const { row, options } = field
      const metadata = options.get('metadata')
      const notes = metadata && entriesOf(metadata)
      const { env, inner } = variableFor(row.name, environment)
      const doc = helpAt(notes?.get('help') ?? notes?.get('description')) ?? row.doc
      const hidden = truthAt(options.get('init')) === false || undefined
      return { ...field, environment: inner, row: { ...row, doc, hidden, env, required: !field.initial && !hidden } }
    }),
  }
}

/** A field that is declared again takes the earlier one's place, unless that is in another branch of one `if`. */
export const slotOf = (bound: Bound, fields: Map<string, Field>): string =>
  bound.guards.length > 0 && fields.has(bound.name) ? `${bound.name} ${bound.nameAt}` : bound.name

/** A dataclass takes a default from the class's attribute, which may be a base's. */
function inheritDefault(field: Field, earlier: Field | undefined): Field {
  if (field.bound.value || !earlier?.options.has('default')) return field
  return { ...field, initial: earlier.initial, row: { ...field.row, default: earlier.row.default } }
}
