import type { Node } from 'web-tree-sitter'
import { hasModifier } from '../../kit/names/class-rules.js'
import { behindName } from '../../kit/names/named-defaults.js'
import { asField, withMembers } from '../../kit/rows/members.js'
import type { Declaration, Member, Source, Value } from '../../model/index.js'
import { asWritten, known, plainText } from '../../model/values.js'
import { VARIABLES } from './classes.js'
import { isConstant, variablesOf } from './members.js'
import { isFixed } from './names.js'
import { isPrimitive } from './primitives.js'

/** The value of an initialiser. `null!` only silences the compiler, and is not a default. */
export function initialValue({ source, node, type = '' }: Member, expression: string): Value | undefined {
  const plain = type.replace(/\?$/, '')
  if (/^(?:null|default)!$/.test(expression)) return undefined
  if (isPrimitive(plain)) return source.evaluate(expression, node, plain)
  const value = source.evaluate(expression, node)
  return known(value) ?? asWritten(behindName(plainText(value), { source, node, type }, VARIABLES, isFixed))
}

/** A record's parameter is documented in the record's own comment. */
export function parameterDoc({ source, name, node }: Member, record: Node): string | undefined {
  if (node.type !== 'parameter') return undefined
  const sections = source.commentOn(record).matchAll(/<param\s+name\s*=\s*"(\w+)"\s*>([\s\S]*?)<\/param>/g)
  return [...sections].find(([, documented]) => documented === name)?.[2]
}

export const fieldsOf = (source: Source): Declaration[] =>
  withMembers(source.memo(variablesOf), (member, declaration) => {
    if (isConstant(member)) return undefined
    const isComputed = member.captures?.value?.type === 'arrow_expression_clause'
    const field = {
      ...member,
      expression: isComputed ? undefined : member.expression,
      doc: parameterDoc(member, declaration.node),
      required: hasModifier(member, 'required') || undefined,
    }
    return asField(field, (expression) => initialValue(member, expression))
  })
