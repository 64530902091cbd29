import { fieldAt, textOf } from '../../kit/syntax/places.js'
import type { Declaration, Member, Place, Source } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { classMembers, modifiersOf } from './classes.js'
import { propertiesOf } from './names/collections.js'
import { initialiserOf, meaningOf } from './names/follow.js'
import { exportsOf } from './names/modules.js'
import { namesInPattern } from './names/scopes.js'
import { isFieldAssigned } from './names/writes.js'
import {
  byNamespace,
  classesIn,
  declaratorsOf,
  headOf,
  inSourceOrder,
  namedThings,
  namelessExport,
  outerStatements,
  placeOf,
  type Statement,
} from './statements.js'
import { annotationOf, CLASS_FIELDS, CLASSES, codeOf, FUNCTIONS, hasToken, is, unwrap } from './syntax.js'
import { valueAt, valueOfTarget } from './values/resolve.js'
import { propertyRow } from './values/rows.js'

const isUpperSnakeCase = (name: string) => /^[A-Z][A-Z\d_]*$/.test(name)

/** Functions, classes and modules are bound with `const` too, but belong to other queries. */
const isData = (value: Place | undefined) =>
  !value || !(is(unwrap(value), ...FUNCTIONS, ...CLASSES) || /^(?:require|await import)\(/.test(textOf(value)))

function variables(statement: Statement): Member[] {
  const isConstant = textOf(fieldAt(statement, 'kind')) === 'const'
  return declaratorsOf(statement).flatMap((declarator) => {
    const value = initialiserOf(declarator)
    const names = isData(value) ? namesInPattern(fieldAt(declarator, 'name'), []) : []
    return names.flatMap(({ name: at, picks }) => {
      const name = textOf(at)
      if (!isConstant && !(isUpperSnakeCase(name) && value)) return []
      const isPlain = picks?.length === 0
      const expression = value && [codeOf(value), ...(picks ?? [])].join('.')
      const written = picks ? expression : codeOf(declarator)
      const followed = () => valueOfTarget(meaningOf([name], declarator, 'value')[0]) ?? asWritten(written ?? name)
      return {
        ...placeOf(statement, declarator),
        name,
        nameAt: at.node.startIndex,
        expression: written,
        compute: value && (isPlain && isConstant ? () => valueAt(value) : followed),
        type: isPlain ? codeOf(annotationOf(declarator)) : undefined,
        visibility: statement.exported ? 'export' : undefined,
      }
    })
  })
}

/** `exports.A = 1` and `module.exports = { A: 1 }`. */
function commonJs(source: Source): Member[] {
  const assigned = source.memo(namedThings).flatMap(({ name, value, statement }) => {
    if (!is(statement, 'assignment_expression') || !isData(value) || is(value, 'identifier')) return []
    if (textOf(value).endsWith('void 0')) return []
    const doubtful = exportsOf(source, textOf(name), 'value').some(({ opaque }) => opaque)
    return { ...statement.whole, name: textOf(name), value, doubtful }
  })
  const listed = source.memo(outerStatements).flatMap((statement) => {
    const value = is(statement, 'assignment_expression') && namelessExport(statement)
    if (!value || !is(unwrap(value), 'object')) return []
    const properties = [...propertiesOf(unwrap(value)).properties.values()]
    return properties.filter(
      (property) => is(property, 'pair') && isData(property.value) && !is(property.value, 'identifier'),
    )
  })
  return [...assigned, ...listed].map((property) => ({ ...propertyRow(property), visibility: 'export' }))
}

function statics(owner: Place & { name: string }): Declaration[] {
  const members = classMembers(owner).flatMap(({ at, row }): Member[] => {
    const value = initialiserOf(at)
    const isReadonly = hasToken(at, 'readonly')
    if (!is(at, ...CLASS_FIELDS) || !hasToken(at, 'static') || !isData(value)) return []
    if (!isReadonly && !isUpperSnakeCase(row.name)) return []
    const isFinal = () => isReadonly || !isFieldAssigned(at.source, owner.name, row.name)
    const compute = value && (() => (isFinal() ? valueAt(value) : asWritten(codeOf(value))))
    return [{ ...row, ...modifiersOf(at), type: codeOf(annotationOf(at)), expression: value && codeOf(value), compute }]
  })
  return members.length > 0 ? [{ ...headOf(owner, owner.name), members }] : []
}

export function readConstants(source: Source): Declaration[] {
  const members = [...source.memo(outerStatements).flatMap(variables), ...commonJs(source)]
  members.sort((a, b) => (a.nameAt ?? a.node.startIndex) - (b.nameAt ?? b.node.startIndex))
  return inSourceOrder([...byNamespace(source, members), ...classesIn(source).flatMap(statics)])
}
