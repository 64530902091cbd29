import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../../../kit/syntax/nodes.js'
import { oneLine } from '../../../../model/values.js'
import { packagePath } from '../../constants.js'
import { localAt } from '../../names/locals.js'
import { definitionOf } from '../../names/resolve.js'
import { core, namesOf, specsOf, statementsOf } from '../../nodes.js'
import { giveName, initial, isGlobal, thingOf, variable } from './expressions.js'
import { setOnFlag } from './flags.js'
import { type Frame, type Thing, unknown, valueIn, wiredIn } from './things.js'
import { WIRES, type Wiring } from './wiring.js'

/** Follows one function's statements, and keeps what it returns. */
export class Body {
  readonly returned: Thing[] = []
  /** The number of conditions under which each variable was declared. */
  private readonly depths = new Map<unknown, number>()

  constructor(
    private readonly wiring: Wiring,
    private readonly top: Frame,
  ) {}

  /** Returns whether the block is sure to be left early. */
  follow(block: Node | undefined, outer: Frame): boolean {
    let frame = outer
    for (const node of statementsOf(block)) {
      if (node.hasError && WIRES.test(node.text))
        this.wiring.gaps.push({
          reason: "A statement that adds flags or commands can't be parsed",
          source: frame.source,
          node,
        })
      const next = this.statement(node, frame)
      if (!next) return true
      frame = next
    }
    return false
  }

  /** Returns the frame for the next statement; nothing where that is not reached. */
  private statement(node: Node | undefined, frame: Frame): Frame | undefined {
    switch (node?.type) {
      case 'expression_statement':
        this.things(node, frame)
        break
      case 'var_declaration':
        for (const spec of specsOf(node)) {
          for (const name of namesOf(spec)) {
            const definition = localAt(frame.source, name.text, spec.endIndex)
            if (!definition) continue
            frame.variables.set(definition, initial(this.wiring, definition, frame))
            this.depths.set(definition, frame.conditions.length)
          }
        }
        break
      case 'short_var_declaration':
      case 'assignment_statement': {
        const things = this.things(fieldOf(node, 'right'), frame)
        const replaces = node.type === 'short_var_declaration' || fieldOf(node, 'operator')?.type === '='
        for (const [index, target] of partsOf(fieldOf(node, 'left')).entries())
          this.assign(target, (replaces && things[index]) || unknown(target.text), frame, node)
        break
      }
      case 'inc_statement':
      case 'dec_statement':
        for (const target of partsOf(node)) this.assign(target, unknown(target.text), frame, node)
        break
      case 'return_statement':
        this.returned.push(...this.things(partsOf(node)[0], frame).slice(0, 1))
        return undefined
      case 'continue_statement':
        return undefined
      case 'block':
        return this.follow(node, frame) ? undefined : frame
      case 'labeled_statement':
        return this.statement(partsOf(node)[1], frame)
      case 'if_statement':
        return this.branch(node, frame)
      case 'for_statement':
        this.loop(node, frame)
        break
      case 'expression_switch_statement':
      case 'type_switch_statement':
        this.statement(fieldOf(node, 'initializer'), frame)
        for (const clause of partsOf(node).filter(({ type }) => type.endsWith('_case')))
          this.follow(clause, given(frame, caseText(node, clause), true))
    }
    return frame
  }

  private things(list: Node | undefined, frame: Frame): Thing[] {
    return partsOf(list).map((node) => thingOf(this.wiring, node, frame))
  }

  private branch(node: Node, frame: Frame): Frame | undefined {
    this.statement(fieldOf(node, 'initializer'), frame)
    const test = fieldOf(node, 'condition')
    const value = test && valueIn(thingOf(this.wiring, test, frame))
    const [yes, no] = [fieldOf(node, 'consequence'), fieldOf(node, 'alternative')]
    if (value?.kind === 'boolean') return this.statement(value.value ? yes : no, frame)
    const text = oneLine(test?.text ?? '')
    const ifSo = this.statement(yes, given(frame, text, true))
    const ifNot = this.statement(no, given(frame, text, false))
    // What follows `if err != nil { return }` is the program as its users see it.
    return (ifSo && ifNot) || /\berr\w* != nil$/i.test(text) ? frame : (ifSo ?? ifNot)
  }

  private loop(node: Node, frame: Frame): void {
    const clause = partsOf(node).find(({ type }) => type === 'range_clause')
    const range = fieldOf(clause, 'right')
    const list = range && thingOf(this.wiring, range, frame)
    const item = partsOf(fieldOf(clause, 'left'))[1]
    const body = fieldOf(node, 'body')
    const definition = item && body && localAt(frame.source, item.text, body.startIndex)
    const isKnown = list?.kind === 'list' && definition
    for (const thing of isKnown ? [...list.items] : []) {
      if (definition) frame.variables.set(definition, thing)
      this.follow(body, frame)
    }
    if (isKnown && !list.open) return
    if (definition) frame.variables.delete(definition)
    this.follow(body, { ...frame, looping: true })
  }

  private assign(target: Node, thing: Thing, frame: Frame, statement: Node): void {
    const { source } = frame
    const declared =
      statement.type === 'short_var_declaration' ? localAt(source, target.text, statement.endIndex) : undefined
    const definition = declared ?? definitionOf(source, core(target))
    if (declared?.node.id === statement.id) this.depths.set(declared, frame.conditions.length)
    const depth = this.depths.get(definition) ?? this.top.conditions.length
    const isSure = declared?.node.id === statement.id || (!frame.looping && frame.conditions.length <= depth)
    const kept = isSure ? thing : maybe(thing, target.text)
    if (definition) {
      // Reading it first keeps a later first read from bringing back its initialiser.
      variable(this.wiring, definition, frame)
      const variables = isGlobal(definition) ? this.wiring.globals : frame.variables
      variables.set(definition, giveName(kept, [...packagePath(source), definition.name]))
      return
    }
    const operand = fieldOf(target, 'operand')
    const holder = operand && thingOf(this.wiring, operand, frame)
    const name = fieldOf(target, 'field')?.text
    if (holder?.kind === 'list') Object.assign(holder, { items: [], open: true, written: operand?.text })
    else if (name && holder?.kind === 'flag') setOnFlag(holder, name, kept)
    else if (name && holder && 'fields' in holder) holder.fields.set(name, kept)
  }
}

/** What a variable holds after an assignment that may not happen. */
function maybe(thing: Thing, name: string): Thing {
  if (thing.kind === 'list') return { ...thing, open: true, written: name }
  return wiredIn(thing).length > 0 ? thing : unknown(name)
}

const given = (frame: Frame, test: string, holds: boolean): Frame => ({
  ...frame,
  conditions: [...frame.conditions, { test, holds }],
})

function caseText(statement: Node, clause: Node): string {
  const subject = fieldOf(statement, 'value')?.text
  const tests = partsOf(fieldOf(clause, 'value')).map(({ text }) => (subject ? `${subject} == ${text}` : text))
  return oneLine(tests.join(' || ') || `switch ${subject ?? ''} ${clause.text.split(':')[0]}`)
}
