import { childrenOfType } from '../../kit/syntax/nodes.js'
import type { Attribute, Declaration, Member, Source } from '../../model/index.js'
import { oneLine } from '../../model/values.js'

/** Read from the tree, since arguments need no commas: `@cost(a: 1 b: 2)`. */
function directivesOf({ source, node }: Member): Attribute[] {
  return childrenOfType(childrenOfType(node, 'directives')[0], 'directive').map((directive) => ({
    name: childrenOfType(directive, 'name')[0]?.text ?? '',
    args: childrenOfType(childrenOfType(directive, 'arguments')[0], 'argument').map((argument) => ({
      name: argument.firstNamedChild?.text,
      text: source.slice(childrenOfType(argument, 'value')[0] ?? argument),
    })),
  }))
}

/** Without the descriptions and directives of the arguments. */
function parametersOf({ source, node }: Member): string {
  return childrenOfType(childrenOfType(node, 'arguments_definition')[0], 'input_value_definition')
    .map((argument) => {
      const [name, type, fallback] = ['name', 'type', 'default_value'].map((part) => childrenOfType(argument, part)[0])
      return `${name?.text}: ${type?.text}${fallback ? ` ${oneLine(source.slice(fallback))}` : ''}`
    })
    .join(', ')
}

export const reader =
  (file: string) =>
  (source: Source): Declaration[] =>
    source.captured(file).map((declaration) => ({
      ...declaration,
      sealed: true,
      members: declaration.members.map((member) => ({
        ...member,
        attributes: directivesOf(member),
        parameters: parametersOf(member),
        required: member.node.type === 'input_value_definition' && member.type?.endsWith('!') && !member.default,
      })),
    }))
