import type { Definition, Place, Shapes } from '../../model/index.js'
import type { VariableFinder } from '../names/class-variables.js'
import { childOfType, fieldOf } from '../syntax/nodes.js'

/** `definition` and `imports` for a language whose code lives in classes. */
export function classNames(variables: VariableFinder): Pick<Shapes, 'definition' | 'imports' | 'bareMembers'> {
  const { types } = variables
  function definition(path: string[], place: Place): Definition | undefined {
    for (let length = path.length; length > 0; length--) {
      const [head, rest] = [path.slice(0, length), path.slice(length)]
      const [found, other] = variables.find(head, place) ?? []
      if (found?.member.nameAt !== undefined && !other)
        return { source: found.member.source, at: found.member.nameAt, rest }
      const type = types.find(head, place.source, place.node)
      const name = fieldOf(type?.node, 'name') ?? childOfType(type?.node, 'type_identifier')
      if (type && name) return { source: type.source, at: name.startIndex, rest }
    }
    return undefined
  }
  return {
    definition,
    bareMembers: true,
    imports: (source) =>
      types.rules
        .imports(source, source.root.lastNamedChild ?? source.root)
        .map(({ name = '*', path }) => ({ name, path })),
  }
}
