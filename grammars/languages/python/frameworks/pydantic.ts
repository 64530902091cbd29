import { allDoubts } from '../../../kit/rows/vocabulary.js'
import type { Gap } from '../../../model/index.js'
import { asWritten } from '../../../model/values.js'
import { annotationAt, typeName } from '../annotations.js'
import { classesIn, lineageOf } from '../classes.js'
import { attributesOf, type Field, fieldAt, slotOf } from '../fields.js'
import { siteIn } from '../names.js'
import type { Scope } from '../scopes.js'
import { decoratorDoubts, supplierDoubts, variableDoubts } from './model-changes.js'
import {
  aliasOf,
  configDoubts,
  configOf,
  configuredOptions,
  environmentOf,
  fieldDoubts,
  firstName,
  variableFor,
  variableOfSetting,
} from './model-config.js'
import type { Holder, Model, ModelField } from './settings.js'
import { isPinnedBelow } from './versions.js'

const MODEL =
  /^(?:(?:pydantic(?:_settings|\.v1)?|sqlmodel)\.(?:\w+\.)?)?(?:BaseModel|BaseSettings|GenericModel|SQLModel)$/

export function pydanticFields(scope: Scope, holder: Holder): Model | undefined {
  const lineage = lineageOf(scope)
  const bases = lineage.flatMap(({ name = '' }) => (MODEL.test(name) ? name : []))
  if (bases.length === 0) return undefined
  const classes = classesIn(lineage).reverse()
  const older = holder.older ?? followsVersion1(scope, bases)
  const gaps: Gap[] = []
  const config = configOf(classes, gaps)
  const fields = new Map<string, Field>()
  // Version 1 takes only models' fields, and makes fields of attributes without an annotation.
  const owners = classes.filter((owner) => !older || lineageOf(owner).some(({ name = '' }) => MODEL.test(name)))
  for (const bound of owners.flatMap(attributesOf)) {
    const annotation = bound.annotation ?? fields.get(bound.name)?.bound.annotation
    const isConstant = bound.value && /^(?:\w+\.)?Final\b/.test(annotation?.text ?? '')
    if (!bound.name.startsWith('_') && (annotation || older) && !isConstant) {
      fields.set(slotOf(bound, fields), fieldAt({ ...bound, annotation }))
    }
  }
  const readsOwn = bases.some((name) => name.endsWith('Settings')) && !holder.environment
  const isRoot = Object.keys(holder).length === 0
  const own = readsOwn && (isRoot || holder.constructed) ? environmentOf(config) : undefined
  const shared = [...configDoubts(config), ...decoratorDoubts(classes), ...(own ? variableDoubts(classes) : [])]
  const read = (field: Field): ModelField => {
    const options = new Map([...field.options, ...(older ? configuredOptions(config, field.row.name) : [])])
    const alias = aliasOf(field.row.name, options, config, gaps)
    const key = alias ?? field.row.name
    const { env, inner } = own
      ? variableOfSetting(field.row.name, older ? firstName(options.get('env')) : alias, own, config)
      : variableFor(key, holder.environment)
    const isImplied = older && !field.options.has('default') && !field.initial && allowsNone(field)
    const fallback = isImplied ? asWritten('None') : field.row.default
    const doubts = allDoubts(shared, fieldDoubts(field), supplierDoubts(classes, [key, field.row.name]))
    return {
      ...field,
      environment: inner,
      row: { ...field.row, key, env, default: fallback, required: !fallback, doubts },
    }
  }
  return { fields: [...fields.values()].map(read), gaps, older, config }
}

function followsVersion1({ source }: Scope, bases: string[]): boolean {
  if (bases.some((name) => /^pydantic\.(?:v1\.|.*(?:BaseSettings|GenericModel))/.test(name))) return true
  if (bases.some((name) => name.startsWith('pydantic_settings')) || source.text.includes('model_config')) return false
  return isPinnedBelow(source, 'pydantic', 2)
}

function allowsNone({ bound: { annotation, scope } }: Field): boolean {
  const { optional = false, options = [] } = annotation ? annotationAt(siteIn(scope, annotation)) : {}
  return optional || options.some((option) => typeName(option) === 'Any')
}
