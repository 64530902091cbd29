import type { Node } from 'web-tree-sitter'
import { type ArmRules, type Mapping, namesEnum } from '../../kit/flow/class-arms.js'
import { ANY, type Case, type Step, UNKNOWN } from '../../kit/flow/outcomes.js'
import { changesTo } from '../../kit/names/changes.js'
import { childOfType, childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Place, Source, Value } from '../../model/index.js'
import { known, plainText, string } from '../../model/values.js'
import { memberNamed } from './names.js'
import { lastPart } from './namespaces.js'

/** A label that is no member's name, so that no result is given past it. */
const UNREADABLE = '?'

const isEnum = ({ node }: Declaration) => node.type === 'enum_declaration'
const knownValue = (member: Member, declaration: Declaration) => known(member.source.valueOf({ declaration, member }))
const bare = (node: Node | undefined): Node | undefined =>
  node?.type === 'parenthesized_expression' ? bare(partsOf(node)[0]) : node

/** Turns the functions and arrays of one file into steps whose labels are the names of a declaration's members. */
class Reader {
  constructor(
    private readonly source: Source,
    private readonly declaration: Declaration,
  ) {}

  statements(node: Node): Step[] {
    const [inner] = partsOf(node)
    if (node.type === 'compound_statement') return partsOf(node).flatMap((part) => this.statements(part))
    if (node.type === 'break_statement') return [inner ? UNKNOWN : { kind: 'break' }]
    if (node.type === 'return_statement') return this.value(inner, (result) => ({ kind: 'result', node: result }))
    if (node.type === 'switch_statement') {
      const subject = bare(fieldOf(node, 'condition'))?.text ?? ''
      const cases = partsOf(fieldOf(node, 'body')).map((clause): Case => {
        const label = fieldOf(clause, 'value')
        const body = partsOf(clause).filter(({ id }) => id !== label?.id)
        const steps = body.flatMap((statement) => this.statements(statement))
        return { labels: label ? this.covered(label, subject) : [ANY], steps, fallsThrough: true }
      })
      return [this.switch(subject, cases)]
    }
    const variable = inner?.type === 'assignment_expression' ? fieldOf(inner, 'left') : undefined
    if (node.type !== 'expression_statement' || variable?.type !== 'variable_name') return [UNKNOWN]
    return this.value(fieldOf(inner, 'right'), (result) => ({ kind: 'assign', variable: variable.text, node: result }))
  }

  /** An array as a switch on `subject`. An entry with no key follows the highest before it, and a later one wins. */
  table(array: Node, subject: string, give: (node: Node) => Step, otherwise: Step[] = [UNKNOWN]): Step {
    let next: bigint | undefined = 0n
    const cases = partsOf(array).map((entry): Case => {
      const [value, key] = partsOf(entry).toReversed()
      if (!value || value.type === 'variadic_unpacking') next = undefined
      const index = key
        ? known(this.source.evaluate(key))
        : next === undefined
          ? undefined
          : { kind: 'integer' as const, value: next }
      const number = index && /^\d+$/.test(plainText(index)) ? BigInt(plainText(index)) : undefined
      if (!index) next = undefined
      else if (next !== undefined && number !== undefined && number >= next) next = number + 1n
      const labels = key ? this.covered(key, subject) : this.equalTo(index, subject)
      return { labels, steps: value ? [give(value)] : [UNKNOWN] }
    })
    return this.switch(subject, [...cases.toReversed(), { labels: [ANY], steps: otherwise }])
  }

  private value(written: Node | undefined, give: (node: Node) => Step, otherwise?: Step[]): Step[] {
    const node = bare(written)
    if (!node || node.type === 'throw_expression') return [UNKNOWN]
    if (fieldOf(node, 'operator')?.type === '??' && fieldOf(node, 'left')?.type === 'subscript_expression')
      return this.value(fieldOf(node, 'left'), give, this.value(fieldOf(node, 'right'), give))
    if (node.type === 'subscript_expression') {
      const [holder, index] = partsOf(node)
      const named = holder && memberNamed(holder.text, { source: this.source, node })?.member
      const array = named?.source === this.source ? named.captures?.value : holder
      if (array?.type === 'array_creation_expression' && index) return [this.table(array, index.text, give, otherwise)]
      if (otherwise) return [UNKNOWN]
    }
    if (node.type !== 'match_expression') return [give(node)]
    const subject = bare(fieldOf(node, 'condition'))?.text ?? ''
    const cases = partsOf(fieldOf(node, 'body')).map((arm): Case => {
      const conditions = fieldOf(arm, 'conditional_expressions')
      const labels = conditions ? partsOf(conditions).flatMap((label) => this.covered(label, subject, true)) : [ANY]
      return { labels, steps: this.value(fieldOf(arm, 'return_expression'), give) }
    })
    return [this.switch(subject, [...cases, { labels: [ANY], steps: [UNKNOWN] }])]
  }

  private switch(subject: string, cases: Case[]): Step {
    return { kind: 'switch', subject: subject.replace(/->(?:value|name)$/, ''), cases }
  }

  private covered(label: Node, subject: string, isStrict = false): string[] {
    const named = memberNamed(label.text, { source: this.source, node: label })
    const isOurs =
      named?.declaration.source === this.declaration.source && named.declaration.node.id === this.declaration.node.id
    if (isOurs && (named.member.node.type === 'enum_case' || !isEnum(this.declaration))) return [named.member.name]
    if (isEnum(this.declaration) && !subject.includes('->')) return [UNREADABLE]
    return this.equalTo(known(this.source.evaluate(label)), subject, isStrict)
  }

  private equalTo(key: Value | undefined, subject: string, isStrict = false): string[] {
    if (key?.kind !== 'integer' && key?.kind !== 'string') return [UNREADABLE]
    const equals = (member: Member) => {
      const own = subject.endsWith('->name') ? string(member.name) : knownValue(member, this.declaration)
      return own ? plainText(own) === plainText(key) && (!isStrict || own.kind === key.kind) : undefined
    }
    const { members } = this.declaration
    const names = members.filter(equals).map(({ name }) => name)
    const mayBeOthers = isEnum(this.declaration) && members.some((member) => equals(member) === undefined)
    return names.length === 0 && mayBeOthers ? [UNREADABLE] : names
  }
}

function functionMapping(source: Source, node: Node, declaration: Declaration): Mapping | undefined {
  const isInside = source === declaration.source && node.parent?.parent?.id === declaration.node.id
  const parameters = childrenOfType(fieldOf(node, 'parameters'), 'simple_parameter')
  const takesMember = (parameter: Node) => {
    const type = lastPart(fieldOf(parameter, 'type')?.text.replace(/^\?|\|null$/, '') ?? '')
    return (
      namesEnum(type, declaration) ||
      (isInside && type === 'self') ||
      (parameters.length === 1 && /^(?:int|string|)$/.test(type))
    )
  }
  const isMethod = isInside && isEnum(declaration) && !childOfType(node, 'static_modifier')
  const subjects = isMethod ? ['$this'] : parameters.filter(takesMember).map((one) => fieldOf(one, 'name')?.text ?? '')
  const body = fieldOf(node, 'body')
  return body && subjects.length === 1
    ? { subjects, steps: new Reader(source, declaration).statements(body) }
    : undefined
}

/** A constant's array, or a property's where the file never assigns to it. */
function arrayMapping(source: Source, node: Node, name: string, declaration: Declaration): Mapping | undefined {
  const array = childOfType(node, 'array_creation_expression')
  const means = (use: Place) => /(?:::\$|->)$/.test(source.text.slice(use.node.startIndex - 3, use.node.startIndex))
  if (!array || changesTo({ source, name, literal: array, isField: true, means }).length > 0) return undefined
  const subject = /->name\s*=>/.test(array.text) ? 'key->name' : 'key->value'
  const table = new Reader(source, declaration).table(array, subject, (result) => ({ kind: 'result', node: result }))
  return { subjects: ['key'], steps: [table] }
}

export const ARM_RULES: ArmRules = {
  mappings(source, name, declaration) {
    const found = source.root
      .descendantsOfType(['method_declaration', 'function_definition', 'const_element', 'property_element'])
      .filter((node) => (fieldOf(node, 'name') ?? node.firstChild)?.text.replace('$', '') === name && !node.hasError)
    // Each enum of a file may have its own `label()`.
    const own = found.filter(
      ({ startIndex }) =>
        source === declaration.source &&
        startIndex > declaration.node.startIndex &&
        startIndex < declaration.node.endIndex,
    )
    return (own.length > 0 ? own : found).flatMap((node) => {
      const isArray = node.type.endsWith('_element')
      const isAbout = own.length > 0 || node.text.includes(declaration.name)
      const mapping =
        isAbout &&
        (isArray ? arrayMapping(source, node, name, declaration) : functionMapping(source, node, declaration))
      return mapping ? { node, mapping } : []
    })
  },
  identity(member, declaration) {
    const value = isEnum(declaration) ? string(member.name) : knownValue(member, declaration)
    return value && `${value.kind} ${plainText(value)}`
  },
}
