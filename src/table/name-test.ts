// Whether a use's name can be computed yet. The option `fields` may make the name from any arguments, so its
// definition is followed to the fields that it reads.
import type { Definition } from '../../directives/definitions.js'
import type { Request } from '../../directives/options.js'
import type { Gap } from '../../grammars/model/index.js'
import { ownSpan } from '../shapes/comments.js'
import type { NameTest } from '../shapes/expand.js'
import type { Trace } from '../shapes/operand.js'
import { isSymbol, read, valueOfAll } from '../shapes/paths.js'
import { type Subject, siteOf } from '../shapes/subject.js'
import { fieldsIn } from './definitions.js'

type Outcome = 'empty' | 'known' | Gap

export function nameTest({ fields = new Map() }: Request): NameTest {
  const definitions: [string, Definition][] = [...fields]
  return (subject, trace) => {
    /** `before` counts the definitions that are in force. `mapped` holds the expressions that a `map` turns into text. */
    function ofField(field: string, before: number, mapped?: Map<string, string>): Outcome {
      const at = definitions.findLastIndex(([name], index) => name === field && index < before)
      const [, definition] = definitions[at] ?? []
      return definition ? ofDefinition(definition, at, mapped) : ofCode(subject, field, trace, mapped)
    }
    function ofDefinition(definition: Definition, before: number, mapped?: Map<string, string>): Outcome {
      if (definition.kind === 'text') return definition.text ? 'known' : 'empty'
      if (definition.kind === 'field') return ofField(definition.name, before, mapped)
      if (definition.kind === 'changed') return ofDefinition(definition.from, before, definition.map)
      if (definition.kind === 'template') {
        const slots = fieldsIn(definition).map((field) => ofField(field, before))
        return slots.find((slot) => typeof slot === 'object') ?? (slots.includes('known') ? 'known' : 'empty')
      }
      for (const option of definition.options) {
        const outcome = ofDefinition(option, before, mapped)
        if (outcome !== 'empty') return outcome
      }
      return 'empty'
    }
    const outcome = ofField('name', definitions.length)
    return typeof outcome === 'object' ? outcome : undefined
  }
}

function ofCode(subject: Subject, field: string, trace: Trace, mapped?: Map<string, string>): Outcome {
  const reading = read(subject, field.split('.'), trace)
  const site = siteOf(subject)
  if (!Array.isArray(reading)) return reading?.doubt ?? 'empty'
  const value = valueOfAll(reading, trace)
  if (value.kind !== 'expression') return value.kind === 'none' ? 'empty' : 'known'
  if (mapped?.has(value.text) || (field === 'name' && reading.every((operand) => isSymbol(operand, trace))))
    return 'known'
  return { reason: `the name "${value.text.slice(0, 60)}" can't be computed`, source: site.source, node: ownSpan(site) }
}
