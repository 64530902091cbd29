import type { Binding, Declaration, Member, Value } from '../../grammars/model/index.js'
import { asWritten, either, fits, integer, NONE, string } from '../../grammars/model/values.js'
import { evaluateText, SharedEvaluator } from './evaluate.js'
import { countMembers, type Step } from './successors.js'

const memberValues = () => new Map<Member, Value>()
const declarationSteps = () => new Map<Declaration, Map<Member, Step[]>>()

export function valueOfMember(binding: Binding): Value {
  const { member } = binding
  const values = member.source.memo(memberValues)
  const kept = values.get(member)
  if (kept) return kept
  // What a cycle finds when it comes back to this member.
  values.set(member, asWritten(member.expression ?? member.name))
  try {
    const value = compute(binding)
    values.set(member, value)
    return value
  } catch (error) {
    values.delete(member)
    throw error
  }
}

function compute({ declaration, member }: Binding): Value {
  if (member.compute) return member.compute()
  const place = { source: member.source, node: member.node, declaration, member }
  if (member.expression !== undefined) return evaluateText(member.expression, place, member.type ?? declaration.type)
  if (declaration.implicit === 'name') return string(member.name)
  if (!declaration.implicit) return NONE

  const counted = declaration.source.memo(declarationSteps)
  if (!counted.has(declaration)) counted.set(declaration, countMembers(declaration))
  const declared = declaration.type ? new SharedEvaluator(place).scalarType(declaration.type) : undefined
  const zero = integer(0, declared?.kind === 'integer' ? declared : undefined)
  const steps = counted.get(declaration)?.get(member) ?? []
  return either(
    steps.map(({ base, offset }) => {
      const value = base ? valueOfMember({ declaration, member: base }) : zero
      return member.source.language.dialect?.successor?.(value, offset) ?? advance(value, offset, base?.name)
    }),
  )
}

function advance(value: Value, by: number, baseName = '0'): Value {
  if (value.kind === 'conditional') return either(value.options.map((option) => advance(option, by, baseName)))
  if (value.kind === 'float') return { ...value, value: value.value + by }
  if (value.kind === 'integer') {
    const next = value.value + BigInt(by)
    return integer(next, value.type && fits(next, value.type) ? { ...value.type, character: false } : undefined)
  }
  if (value.kind !== 'expression') return asWritten(`${baseName} + ${by}`)
  // `A << B + 1` would read as `A << (B + 1)`.
  const isOperand = /^[\p{L}\d_$.:]+(?:\([^()]*\))?$|^\([^()]*\)$/u.test(value.text)
  return asWritten(`${isOperand ? value.text : `(${value.text})`} + ${by}`)
}
