import { contentsOf } from './contents.js'
import { Trace } from './operand.js'
import { read, subjectOf } from './paths.js'
import type { Term } from './terms.js'
import { receiverOf } from './words.js'

/**
 * Where a map is passed to a call whose receiver or other argument is made of one record with upper-case keys: those
 * keys, each with its default.
 */
export function schemaBeside(argument: Term): { whole: Term; name?: string; otherwise?: Term }[] | undefined {
  const call = argument.role?.item ? argument.role.holder.as('call') : undefined
  const trace = new Trace()
  const others = call ? [receiverOf(call), ...call.items.map(({ value }) => value)] : []
  for (const term of others.filter((other) => other && other !== argument)) {
    const subject = term && subjectOf({ term }, trace)
    const outer = subject && contentsOf({ term: subject.term }, trace)
    const [only, more] = outer?.kind === 'call' ? outer.parts : []
    // `z.object({…}).extend({…})` has more keys than its first record.
    const isWhole =
      subject?.term.role?.as !== 'object' ||
      /^\.(?:safeP|p)arse\(/.test(term?.source.text.slice(subject.term.endIndex).trimStart().slice(0, 12) ?? '')
    const record = only && !more ? contentsOf(only.value, trace) : outer
    if (!isWhole || record?.kind !== 'map' || record.holes.length > 0 || record.parts.length === 0) continue
    if (!record.parts.every(({ name = '' }) => /^[A-Z][A-Z\d_]*$/.test(name))) continue
    return record.parts.map(({ whole, name, value }) => {
      const field = subjectOf(value, trace)
      const found = read(field, ['chain', 'default'], trace) ?? read(field, ['arg', 'default'], trace)
      return { whole, name, otherwise: Array.isArray(found) ? found[0]?.term : undefined }
    })
  }
  return undefined
}
