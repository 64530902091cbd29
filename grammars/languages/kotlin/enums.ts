import { dirname } from 'pathe'
import type { Node } from 'web-tree-sitter'
import { type ClassType, typePath } from '../../kit/names/class-rules.js'
import { filesMatching, wordPattern } from '../../kit/names/packages.js'
import { type Constructor, constructorArguments, type Parameter, type Passed } from '../../kit/rows/constructors.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { lazy } from '../../model/lazy.js'
import { supertypesOf, TYPES } from './classes.js'
import { declaredType, following, modifiersOf } from './members.js'

export const bodyOf = (node: Node): Node | undefined => childOfType(node, 'class_body', 'enum_class_body')

export const passedIn = (list: Node | undefined): Passed[] =>
  childrenOfType(list, 'value_argument').map((argument) => {
    const value = following(argument, '=')
    return value ? { name: partsOf(argument)[0]?.text, node: value } : { node: argument }
  })

const parameterOf = (node: Node, variadic: boolean, fallback: Node | undefined): Parameter => ({
  name: childOfType(node, 'simple_identifier')?.text ?? '',
  type: declaredType(node) ?? '',
  variadic,
  fallback: fallback && { node: fallback },
})

/** In the tree, a function parameter's modifiers and default are its siblings, not its children. */
export const parametersOf = (node: Node): Parameter[] =>
  childrenOfType(childOfType(node, 'function_value_parameters'), 'parameter').map((parameter) =>
    parameterOf(
      parameter,
      /^vararg$/.test(parameter.previousNamedSibling?.text ?? ''),
      parameter.nextSibling?.type === '=' ? (parameter.nextNamedSibling ?? undefined) : undefined,
    ),
  )

function constructorsOf(source: Source, node: Node): Constructor[] {
  const primary = childrenOfType(node, 'primary_constructor').map((list) => ({
    source,
    parameters: childrenOfType(list, 'class_parameter').map((parameter) =>
      parameterOf(parameter, modifiersOf(parameter).includes('vararg'), following(parameter, '=')),
    ),
  }))
  const secondary = childrenOfType(bodyOf(node), 'secondary_constructor').map((other) => {
    const call = childOfType(other, 'constructor_delegation_call')
    const delegates = call?.text.startsWith('this') ? passedIn(childOfType(call, 'value_arguments')) : undefined
    return { source, parameters: parametersOf(other), delegates }
  })
  return [...primary, ...secondary]
}

const withArguments = (member: Member, constructors: () => Constructor[], list: Node | undefined): Member => ({
  ...member,
  get args() {
    return constructorArguments(constructors(), member.source, passedIn(list))
  },
})

/** A sealed type's direct subtypes, which must be in its package: those of its file, then those of its folder. */
function subtypesOf(family: ClassType): Member[] {
  const { source, path } = family
  const name = path.at(-1) ?? ''
  const constructors = lazy(() => constructorsOf(source, family.node))
  const files = [source, ...filesMatching(source, dirname(source.path), wordPattern(name, String.raw`[:,.]\s*`))]
  return files.flatMap((file) =>
    TYPES.all(file).flatMap((type) => {
      const base = supertypesOf(type.node).find(({ name: written }) => {
        const found = typePath(written).at(-1) === name && TYPES.find(typePath(written), file, type.node, type)
        return found && found.path.join() === path.join()
      })
      const nameAt = childOfType(type.node, 'type_identifier')?.startIndex
      const member = { name: type.path.at(-1) ?? '', source: file, node: type.node, nameAt }
      return base ? withArguments(member, constructors, base.passed) : []
    }),
  )
}

function sealedFamilies(source: Source): Declaration[] {
  const types = /\bsealed\b/.test(source.text) ? TYPES.all(source) : []
  return types
    .filter(({ node }) => modifiersOf(node).includes('sealed'))
    .map((type) => {
      const members = lazy(() => subtypesOf(type))
      return {
        ...type,
        name: type.path.at(-1) ?? '',
        sealed: true,
        get members() {
          return members()
        },
      }
    })
}

export function enumsOf(source: Source): Declaration[] {
  const enums = source.captured('enum_variant').map((declaration) => {
    const constructors = lazy(() => constructorsOf(source, declaration.node))
    const members = declaration.members.map((member) =>
      withArguments(member, constructors, childOfType(member.node, 'value_arguments')),
    )
    return { ...declaration, members }
  })
  return [...enums, ...sealedFamilies(source)].sort((a, b) => a.node.startIndex - b.node.startIndex)
}
