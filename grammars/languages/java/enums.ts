import type { Node } from 'web-tree-sitter'
import { type Constructor, constructorArguments, type Parameter } from '../../kit/rows/constructors.js'
import { isNamed } from '../../kit/syntax/arguments.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Source } from '../../model/index.js'
import { lazy } from '../../model/lazy.js'
import { modifiersOf, spreadType } from './members.js'

/** What follows an enum's constants. */
export const enumBody = (node: Node): Node | undefined =>
  childOfType(node.childForFieldName('body'), 'enum_body_declarations')

const passedIn = (list: Node | null) => partsOf(list).map((node) => ({ node }))

export function parametersOf(node: Node): Parameter[] {
  return childrenOfType(node.childForFieldName('parameters'), 'formal_parameter', 'spread_parameter').map(
    (parameter) => {
      const spread = childOfType(parameter, 'variable_declarator')
      return {
        name: (spread ?? parameter).childForFieldName('name')?.text ?? '',
        type: spread ? spreadType(parameter) : (parameter.childForFieldName('type')?.text ?? ''),
        variadic: spread !== undefined,
      }
    },
  )
}

/** The constructors that Lombok writes from the fields. */
function generatedConstructors({ source, node }: Declaration): Constructor[] {
  const attributes = source.attributes(node, node.childForFieldName('name')?.startIndex)
  const styles = ['AllArgsConstructor', 'RequiredArgsConstructor'].filter((name) =>
    attributes.some((attribute) => isNamed(attribute, name)),
  )
  return styles.map((style) => ({
    source,
    parameters: childrenOfType(enumBody(node), 'field_declaration').flatMap((field) => {
      const words = modifiersOf(field)
      const isRequired = words.includes('final') || /@NonNull\b/.test(childOfType(field, 'modifiers')?.text ?? '')
      const isTaken = (declarator: Node) =>
        declarator.childForFieldName('value')
          ? style === 'AllArgsConstructor' && !words.includes('final')
          : style === 'AllArgsConstructor' || isRequired
      return (words.includes('static') ? [] : childrenOfType(field, 'variable_declarator'))
        .filter(isTaken)
        .map((declarator) => ({
          name: declarator.childForFieldName('name')?.text ?? '',
          type: field.childForFieldName('type')?.text ?? '',
        }))
    }),
  }))
}

function constructorsOf(declaration: Declaration): Constructor[] {
  const written = childrenOfType(enumBody(declaration.node), 'constructor_declaration').map((node) => {
    const call = childOfType(node.childForFieldName('body'), 'explicit_constructor_invocation')
    const delegates = call && passedIn(call.childForFieldName('arguments'))
    return { source: declaration.source, parameters: parametersOf(node), delegates }
  })
  return [...written, ...generatedConstructors(declaration)]
}

export const enumsOf = (source: Source): Declaration[] =>
  source.captured('enum_variant').map((declaration) => {
    const constructors = lazy(() => constructorsOf(declaration))
    const members = declaration.members.map((member) => ({
      ...member,
      get args() {
        return constructorArguments(constructors(), source, passedIn(member.node.childForFieldName('arguments')))
      },
    }))
    return { ...declaration, members }
  })
