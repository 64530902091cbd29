// Finds the value of a bean's field in a new object.

import type { Node } from 'web-tree-sitter'
import type { ClassType } from '../../../kit/names/class-rules.js'
import { behindName } from '../../../kit/names/named-defaults.js'
import { wordPattern } from '../../../kit/names/packages.js'
import type { Creation } from '../../../kit/rows/bound-classes.js'
import { initialiserOf, isCustomised, opaque, unreadDefault } from '../../../kit/rows/bound-classes.js'
import { springValue, zeroOfPrimitive } from '../../../kit/rows/spring.js'
import { doubtAt } from '../../../kit/rows/vocabulary.js'
import { childrenOfType, fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import { fieldAt, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Doubt, Member, Place, Value } from '../../../model/index.js'
import { plainText } from '../../../model/values.js'
import { VARIABLES } from '../classes.js'
import { parametersOf } from '../enums.js'
import { isConstant } from '../members.js'

export const inBody = ({ node }: ClassType, kind: string) => childrenOfType(node.childForFieldName('body'), kind)

export const argumentsOfNew = (made: Place | undefined): Place[] => partsAt(fieldAt(made, 'arguments'))

/** A factory call or an anonymous subclass may set any field. The arguments of a plain `new T(…)` are followed. */
const isUnreadCreation = (made: Place) => isCustomised(made) && !/^new\b[^{]*$/.test(made.node.text)

/**
 * The last statement of a constructor or initialiser that mentions a field, with the value if it is a plain assignment.
 */
function lastTouch(
  field: Member,
  lineage: ClassType[],
  made: Place | undefined,
): (Place & { value?: Place }) | undefined {
  const capitalised = field.name.charAt(0).toUpperCase() + field.name.slice(1)
  const touches = ({ text }: Node) =>
    wordPattern(field.name).test(text) || new RegExp(`[sg]et${capitalised}\\(`).test(text)
  let passed: Place[] | undefined = argumentsOfNew(made)
  for (const type of lineage) {
    const all = inBody(type, 'constructor_declaration')
    const [called, overload] = all.filter((node) => parametersOf(node).length === passed?.length)
    const runsAlone = called && !overload && !/\bthis\s*\(/.test(called.text)
    const running: Node[] = runsAlone ? [called] : all
    const node = [...inBody(type, 'block'), ...running.map((candidate) => fieldOf(candidate, 'body'))]
      .flatMap(partsOf)
      .findLast(touches)
    if (node) {
      const touch = { source: type.source, node }
      const value =
        runsAlone && assignmentTo(field, '^').test(node.text) ? fieldAt(partsAt(touch)[0], 'right') : undefined
      const names = runsAlone ? parametersOf(called).map(({ name }) => name) : []
      const isComputed = names.some((name) => wordPattern(name).test(textOf(value)))
      return { ...touch, value: isComputed ? passed?.[names.indexOf(textOf(value))] : value }
    }
    // The arguments of `super(…)` are not followed.
    passed = running.some(({ text }) => /\bsuper\s*\([^)]/.test(text)) ? undefined : []
  }
  return undefined
}

const assignmentTo = ({ name }: Member, before: string) =>
  new RegExp(String.raw`${before}(?:this\.)?${name.replaceAll('$', '\\$')}\s*=(?!=)`)

/** A field's default. It is unknown if a constructor does more with the field than plainly assign it. */
export function fieldDefault(field: Member, lineage: ClassType[], made: Place | undefined): Value | undefined {
  if (made && isUnreadCreation(made)) return undefined
  const touch = lastTouch(field, lineage, made)
  if (touch) return touch.value && springValue({ ...touch.value, type: field.type }, textOf(touch.value))
  return field.expression === undefined
    ? zeroOfPrimitive(field)
    : springValue(field, behindName(field.expression, field, VARIABLES, isConstant))
}

/** An initialiser block, or a constructor without parameters, that assigns the field in a way that is not followed. */
export function initialiserDoubts(field: Member, lineage: ClassType[]): Doubt[] {
  const touch = lastTouch(field, lineage, undefined)
  const owner = touch?.node.parent?.parent
  const alwaysRuns = owner && (owner.type !== 'constructor_declaration' || parametersOf(owner).length === 0)
  const isUnread = touch && !touch.value && alwaysRuns && assignmentTo(field, '(?<![\\w.])').test(touch.node.text)
  return isUnread ? [unreadDefault(touch, field.name)] : []
}

/** What a getter may do without changing the defaults: `if (mail == null) mail = new Mail(); return mail;`. */
const PLAIN_GETTER = /^(?:[{}\s]|if \([\w.]+ == null\)|[\w.]+ = new [\w.<>]+\(\);|return (?:this\.)?\w+;)*$/

export function fieldCreation(
  field: Member,
  getter: Node | undefined,
  lineage: ClassType[],
  made: Place | undefined,
): Creation | undefined {
  const { source } = field
  if (made && isUnreadCreation(made)) return opaque(made)
  const body = fieldOf(getter, 'body')
  if (body && !PLAIN_GETTER.test(body.text)) return opaque({ source, node: body })
  const touch = lastTouch(field, lineage, made)
  if (!touch) return initialiserOf(field)
  return touch.value ?? opaque(touch)
}

/** A default such as `-1` may only mark the field as unset, for a getter or a method such as `validate()` to replace. */
export function sentinelDoubts(field: Member, getter: Node | undefined, lineage: ClassType[]): Doubt[] {
  const assigns = assignmentTo(field, '(?<![\\w.])')
  const replacing = lineage.flatMap((type) =>
    inBody(type, 'method_declaration')
      .filter(
        (node) => parametersOf(node).length === 0 && !/^(?:reset|clear|close)/.test(fieldOf(node, 'name')?.text ?? ''),
      )
      .filter(
        (node) =>
          assigns.test(node.text) ||
          (node.id === getter?.id && /\bif\b|\?.*:|[oO]rElse|NullElse/s.test(fieldOf(node, 'body')?.text ?? '')),
      )
      .map((node) => ({ source: type.source, node })),
  )
  const value = replacing.length > 0 ? fieldDefault(field, lineage, undefined) : undefined
  const isSentinel = value && /^(?:-\d+|0|0\.0|null|)$/.test(plainText(value))
  return replacing
    .filter(
      ({ node }) => isSentinel || (value && /@(?:[\w.]+\.)?PostConstruct\b|\bafterPropertiesSet\b/.test(node.text)),
    )
    .slice(0, 1)
    .map((method) =>
      doubtAt(method, `"${fieldOf(method.node, 'name')?.text}" may replace the default of "${field.name}"`, [
        'default',
      ]),
    )
}
