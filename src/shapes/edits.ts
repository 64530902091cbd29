// A string that is changed in place no longer has the value of its initialiser: `name.push_str("b")`, `strcat(name, x)`.
import { meaningOf } from './names.js'
import { contains, enclosing, shapesOf, type Term } from './terms.js'
import { isLocal, type Variable } from './variables.js'
import { lastName, mentionsOf, methodName, methodOn, plainPath } from './words.js'

/** The standard libraries' strings are changed by no other methods. */
const EDITING =
  /^(?:push|pop|append|prepend|concat|insert|remove|replace|erase|assign|clear|truncate|resize|retain|drain|extend|swap|make_ascii)|!$/

/** The name of the function that a term is an argument of. */
export function passedTo({ role }: Term): string | undefined {
  const call = role?.item && role.as === 'value' ? role.holder.as('call') : undefined
  return call && !call.record ? methodName(call) : undefined
}

/** Whether a variable, if it holds a string, may have been changed in place when `use` reads it. */
export function isEdited(variable: Variable, use: Term): boolean {
  const { slot, name, scope } = variable
  if (!slot || slot.frozen || !shapesOf(name.source).mutableStrings) return false
  const isLater = (mention: Term) =>
    isLocal(variable) && mention.startIndex >= use.startIndex && !enclosing(mention, 'loop', 'branch')
  // `register(name); register(name)` is no reason to doubt either call.
  const isLent = (mention: Term) => ![undefined, passedTo(use)].includes(passedTo(mention)) && !contains(use, mention)
  return mentionsOf(name.source, lastName(name) ?? '', isLocal(variable) ? scope : undefined).some((mention) => {
    const path = plainPath(mention)
    const edits = editsInPlace(mention) || (slot.byReference && isLent(mention))
    return edits && path && !isLater(mention) && meaningOf(path, mention)?.variable?.name === name
  })
}

/** `name.append("b")`, `name[0] = 'b'` or `input >> name`. */
function editsInPlace(mention: Term): boolean {
  const { source, startIndex, role } = mention
  const method = methodOn(mention)?.as('call')
  if (method) return EDITING.test(methodName(method))
  if (role?.as === 'object') return role.holder.role?.as === 'target'
  return />>\s*$/.test(source.text.slice(Math.max(0, startIndex - 4), startIndex)) && role?.as !== 'target'
}
