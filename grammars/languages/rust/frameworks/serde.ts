import type { Setting } from '../../../kit/rows/setting.js'
import { settingsDeclarations } from '../../../kit/rows/settings.js'
import { allDoubts, doubtAt, gapAt } from '../../../kit/rows/vocabulary.js'
import { argumentsOf } from '../../../kit/syntax/arguments.js'
import { fieldAt, textOf } from '../../../kit/syntax/places.js'
import type { Declaration, Gap, Member, Place, Source, Value } from '../../../model/index.js'
import { asWritten, either, plainText, string, stringOf } from '../../../model/values.js'
import { resolveItem } from '../crate/paths.js'
import { type Shape, shapeOf } from '../crate/shapes.js'
import { attributesOn, findOption, type Option, optionsOn } from '../syntax/attributes.js'
import { hasNamedFields, membersOf, nameOf, wrappedType } from '../syntax/item.js'
import { type Default, defaultOfCall, defaultOfDefinition, defaultOfField, defaultOfType } from './defaults.js'
import { type Presets, presetsOf, presetsUnder } from './presets.js'
import { doubtsOnValues, notFound, toDeclaration, toMember, typesIn } from './rows.js'
import {
  conversionOf,
  isConverted,
  isDeserialized,
  isSerde,
  serdeNaming,
  serdeOptions,
  serdeVariant,
  typeDoubts,
} from './serde-names.js'
import { optionDoubts, SERDE } from './vocabularies.js'

interface Field extends Setting {
  /** The field's values when the user omits it. They decide the defaults of its nested keys. */
  fallbacks: Default[]
  /** The presets of the nested keys. */
  presets: Presets
}

const isDerived = (type: Place | undefined): type is Place => type !== undefined && isSerde(type) && !isConverted(type)
const isTransparent = (type: Place) => findOption(serdeOptions(type), 'transparent') !== undefined
const isPlainStruct = (type: Place | undefined): type is Place =>
  isDerived(type) && hasNamedFields(type) && !isTransparent(type)

/** The struct whose fields users write: with `#[serde(from = "Wire")]`, that is `Wire`. */
function writtenAs(type: Place): Place | undefined {
  const conversion = isSerde(type) ? conversionOf(type) : undefined
  const wire = conversion ? resolveItem(stringOf(type.source.evaluate(conversion.text)) ?? '', type, 'type') : type
  return isPlainStruct(wire) ? wire : undefined
}

const hasKeys = (type: Place | undefined): type is Place => type !== undefined && writtenAs(type) !== undefined

export function readSettings(source: Source): Declaration[] {
  const types = typesIn(source).filter(hasKeys).map(toDeclaration)
  return settingsDeclarations(types, (type, via) => readStruct(type, via.at(-1) as Field | undefined))
}

function readStruct(target: Place, via: Field | undefined): { settings: Field[]; gaps: Gap[] } {
  const type = writtenAs(target) ?? target
  // A default of the converted type says nothing of the fields that it is made from.
  const outer = type === target ? via : undefined
  const borrowed = type === target ? new Map<string, string>() : borrowedComments(target, type)
  const naming = serdeNaming(type, 'field')
  const settings: Field[] = []
  const gaps = type.node.hasError ? [gapAt(type, `"${nameOf(type)}" has a syntax error`)] : []
  // The user writes out each element of a list, so only a single struct inherits defaults from its holder.
  const given = outer?.holds?.as === 'object' ? outer.fallbacks.filter(({ value }) => value.kind !== 'none') : []
  const own = defaultsIn(type, undefined)
  const isRead = isDeserialized(type)
  const shared = typeDoubts(type)
  if (!isRead && !via)
    shared.push(doubtAt(type, `"${nameOf(type)}" derives no "Deserialize", so no user writes these keys`, []))
  const presets = via?.presets ?? presetsOf(target)
  for (const field of membersOf(type)) {
    const written = fieldAt(field, 'type')
    if (!written) continue
    const options = serdeOptions(field)
    const { key, skipped } = naming(field)
    const isFlat = findOption(options, 'flatten') !== undefined
    const isParsedByHand = findOption(options, 'with', 'deserialize_with') !== undefined
    // `serde_as` converts the value too, but leaves an `Option` optional.
    const isCustom =
      isParsedByHand ||
      optionsOn(field, 'serde_as').some(
        ({ name, text }) => /^(?:deserialize_)?as$/.test(name) && !/\b_\b|"DefaultOn\w+"/.test(text),
      )
    const shape = wireShape(written)
    const declared = defaultsIn(field, written)
    const inherited = (given.length > 0 ? given : own).map((whole) => defaultOfField(whole, field))
    const inside = isFlat ? presets : presetsUnder(presets, key)
    // A table that holds a preset is always present, so its own default never applies.
    const isPresent = !isFlat && inside.size > 0 && hasKeys(shape.definition) && !isCustom
    const unset = given.length > 0 || declared.length === 0 ? inherited : declared
    const preset = isFlat || skipped ? undefined : presets.get(key)?.map((read) => read(written))
    const fallbacks = preset ?? (isPresent ? [] : unset)
    // A flattened struct reads its own keys, whatever the enclosing struct's default.
    const isOptional =
      (fallbacks.length > 0 && (!isFlat || given.length > 0)) ||
      (shape.layers[0] === 'option' && !isParsedByHand && !isPresent)
    const holds = isCustom || skipped ? undefined : holdsOf(shape, isFlat, isOptional)
    const isOpen = isFlat && shape.layers.includes('map')
    if (isFlat && !isOpen && !holds && !skipped) {
      gaps.push(flattenGap(written, shape))
      continue
    }
    const variants = isCustom ? undefined : variantsOf(shape.definition)
    const member = {
      ...toMember(field),
      key: isOpen ? '<name>' : key,
      doc: borrowed.get(nameOf(field)),
      hidden: skipped || undefined,
      required: isRead && !isOptional && !isOpen && !skipped,
      default: isOpen ? undefined : either(fallbacks.map((fallback) => shown(fallback, shape, isCustom))),
      choices: variants?.flatMap(({ key }) => key ?? []),
      doubts: allDoubts(
        shared,
        optionDoubts(SERDE, field, options),
        doubtsOnValues(variants?.flatMap(({ doubts = [] }) => doubts) ?? []),
      ),
    }
    settings.push({ member, holds, fallbacks: isFlat && given.length === 0 ? [] : fallbacks, presets: inside })
  }
  return { settings, gaps }
}

/** The `Wire` struct of `from = "Wire"` often has no comments, so its fields borrow those of the target's fields. */
function borrowedComments(target: Place, wire: Place): Map<string, string> {
  const commentOn = ({ source, node }: Place) => source.commentOn(node)
  const fields = membersOf(target).flatMap((field) => {
    const type = findOption(serdeOptions(field), 'flatten') && fieldAt(field, 'type')
    const flattened = type && shapeOf(type).definition
    return flattened ? membersOf(flattened) : field
  })
  const comments = new Map(fields.map((field) => [nameOf(field), commentOn(field)]))
  for (const field of membersOf(wire)) if (commentOn(field)) comments.delete(nameOf(field))
  return comments
}

/** What `#[serde(default)]` or `#[serde(default = "path")]` gives, on a struct or on a field of this type. */
function defaultsIn(item: Place, type: Place | undefined): Default[] {
  const read = ({ text }: Option) => {
    if (text) return defaultOfCall(stringOf(item.source.evaluate(text)) ?? text, item, type)
    return type ? defaultOfType(type) : defaultOfDefinition(item)
  }
  // The crate serde-inline-default turns its attribute into `default = "…"`.
  const inline = argumentsOf(attributesOn(item), 'serde_inline_default').map(({ text }) => ({
    value: item.source.evaluate(text, item.node, type && textOf(type)),
  }))
  const options = serdeOptions(item).filter(({ name }) => name === 'default')
  return [...inline, ...options.map(read)]
}

/** A type's shape as users write it: a newtype is written as its inner type. */
function wireShape(type: Place): Shape {
  let shape = shapeOf(type)
  const seen = new Set<number>()
  for (let { definition } = shape; isDerived(definition) && !seen.has(definition.node.id); { definition } = shape) {
    seen.add(definition.node.id)
    const inner = wrappedType(definition) ?? (isTransparent(definition) && fieldAt(membersOf(definition)[0], 'type'))
    if (!inner) break
    const held = shapeOf(inner)
    shape = { ...held, layers: [...shape.layers, ...held.layers] }
  }
  return shape
}

function holdsOf({ layers, definition }: Shape, isFlat: boolean, isOptional: boolean): Setting['holds'] {
  const [collection, ...deeper] = layers.filter((layer) => layer !== 'option')
  if (!hasKeys(definition) || deeper.length > 0) return undefined
  return { type: toDeclaration(definition), as: collection ?? (isFlat ? 'flat' : 'object'), optional: isOptional }
}

function flattenGap(type: Place, { definition }: Shape): Gap {
  if (definition?.node.type !== 'enum_item') return notFound(type, 'is flattened in')
  return gapAt(type, `The enum "${nameOf(definition)}" is flattened in, so the keys depend on its variant`)
}

/** The variants of an enum that is a plain list of names. */
function variantsOf(type: Place | undefined): Partial<Member>[] | undefined {
  if (!isDerived(type) || type.node.type !== 'enum_item' || findOption(serdeOptions(type), 'tag')) return undefined
  const factsOf = serdeVariant(type)
  const variants = membersOf(type).filter((variant) => !factsOf(variant).hidden)
  const facts = variants.map((variant) => (fieldAt(variant, 'body') ? {} : factsOf(variant)))
  return facts.every(({ key }) => key !== undefined) ? facts : undefined
}

function shown({ value, variant, items }: Default, shape: Shape, isCustom: boolean): Value {
  const { definition } = shape
  const values = isCustom ? undefined : items?.map((item) => shown(item, shape, false))
  if (values?.every(({ kind }) => kind !== 'expression' && kind !== 'conditional')) {
    const texts = values.map((item) => (item.kind === 'string' ? JSON.stringify(item.value) : plainText(item)))
    return asWritten(`[${texts.join(', ')}]`)
  }
  const key = variant && !isCustom && isDerived(definition) ? serdeVariant(definition)(variant).key : undefined
  return key === undefined ? value : string(key)
}
