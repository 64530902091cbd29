import { fieldAt, partsAt, textOf } from '../../kit/syntax/places.js'
import type { Declaration, Member, Place, Source, Value } from '../../model/index.js'
import { asWritten, known } from '../../model/values.js'
import { classMembers, memberRow, modifiersOf, nameIn } from './classes.js'
import { classesIn, headOf, inSourceOrder, namedThings } from './statements.js'
import { annotationOf, CLASS_FIELDS, codeOf, hasToken, is, part } from './syntax.js'
import { operandsOf } from './types/operands.js'
import { valueAt } from './values/resolve.js'

/** `{@link target}` or `{@link target | label}`. */
const LINK = /\{@link(?:code|plain)?\s+([^\s|{}]+)[\s|]*([^{}]*)\}/g

/** A tag is prose, so only a lone literal or name is evaluated: `@default 2024-01-01` is not a subtraction. */
function taggedDefault(member: Member): Value | undefined {
  const { tags } = member.source.doc(member)
  const written = (tags.get('default') ?? tags.get('defaultValue'))?.split(/\n\s*\n/)[0]
  const text = written
    ?.replace(/^```\w*\n([\s\S]*)\n\s*```$|^`([^`]*)`\.?$/, '$1$2')
    .replace(LINK, (_, target: string, label: string) => label.trim() || target)
    .trim()
  if (!text || text === 'undefined') return undefined
  // `'a'`, `"a"`, `-1.5`, `true` or `Limits.MAX`.
  const isLone = /^(?:'[^']*'|"[^"]*"|-?(?:0|[1-9][\d_]*)(?:\.\d*[1-9])?|true|false|[A-Z][\w$.]*)$/.test(text)
  return (isLone ? known(member.source.evaluate(text, member.node)) : undefined) ?? asWritten(text)
}

/** The row for a property or method of an interface or an object type. */
export function signatureRow(at: Place, name: Place): Member {
  const row = memberRow(at, name)
  const type = is(at, 'method_signature') ? methodType(at) : codeOf(annotationOf(at))
  return { ...row, ...modifiersOf(at), type, required: !hasToken(at, '?'), default: taggedDefault(row) }
}

function methodType(method: Place): string {
  const result = codeOf(annotationOf(method, 'return_type')) || 'any'
  if (hasToken(method, 'get')) return result
  return `${codeOf(fieldAt(method, 'type_parameters'))}${codeOf(fieldAt(method, 'parameters'))} => ${result}`
}

function classField(at: Place, row: Member, value = fieldAt(at, 'value')): Member {
  const initial = value ? valueAt(value) : taggedDefault(row)
  return { ...row, ...modifiersOf(at), type: codeOf(annotationOf(at)), default: initial }
}

/** The fields that a constructor makes: `constructor(private a)`, and in JavaScript `this.a = 1`. */
function constructed(method: Place): Member[] {
  const promoted = partsAt(fieldAt(method, 'parameters')).flatMap((parameter) => {
    const name = nameIn(parameter)
    const isField = part(parameter, 'accessibility_modifier') || hasToken(parameter, 'readonly')
    return name && isField ? classField(parameter, memberRow(parameter, name)) : []
  })
  if (method.source.language.id !== 'javascript') return promoted
  return partsAt(fieldAt(method, 'body')).flatMap((statement) => {
    const assignment = part(statement, 'assignment_expression')
    const left = fieldAt(assignment, 'left')
    const name = is(fieldAt(left, 'object'), 'this') ? fieldAt(left, 'property') : undefined
    return name ? classField(statement, memberRow(statement, name), fieldAt(assignment, 'right')) : []
  })
}

function classFields(owner: Place): Member[] {
  const members = classMembers(owner)
  const declared = new Set(members.map(({ row }) => row.name))
  const isNew = ({ name }: Member) => !declared.has(name) && declared.add(name)
  return members.flatMap(({ at, row }) => {
    if (is(at, ...CLASS_FIELDS)) return classField(at, row)
    return is(at, 'method_definition') && row.name === 'constructor' ? constructed(at).filter(isNew) : []
  })
}

/** The bodies of an interface, or the object types that an alias spells out. */
export function bodiesOf(statement: Place): Place[] {
  if (is(statement, 'interface_declaration')) return [fieldAt(statement, 'body') as Place]
  const value = is(statement, 'type_alias_declaration') ? fieldAt(statement, 'value') : undefined
  return value ? operandsOf(value, 'intersection_type').filter((type) => is(type, 'object_type')) : []
}

export function readFields(source: Source): Declaration[] {
  const types = source.memo(namedThings).flatMap(({ name, statement }) => {
    const bodies = bodiesOf(statement)
    const members = bodies
      .flatMap(partsAt)
      .flatMap((at) => (is(at, 'property_signature') ? signatureRow(at, nameIn(at) as Place) : []))
    return bodies.length > 0 ? { ...headOf(statement, textOf(name)), members, sealed: true } : []
  })
  const classes = classesIn(source).map((owner) => ({ ...headOf(owner, owner.name), members: classFields(owner) }))
  return inSourceOrder([...types, ...classes])
}
