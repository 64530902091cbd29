import type { Node } from 'web-tree-sitter'
import { type ClassType, typePath } from '../../kit/names/class-rules.js'
import { type Constructor, constructorArguments } from '../../kit/rows/constructors.js'
import { withMembers } from '../../kit/rows/members.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { lazy } from '../../model/lazy.js'
import { constructorsOf, supertypesOf, TYPES } from './classes.js'
import { enumerationsOf } from './enumeration.js'
import { isConstant, modifiersOf, variablesOf } from './members.js'

const withArguments = (member: Member, constructors: () => Constructor[], extending: Node): Member => ({
  ...member,
  get args() {
    return constructorArguments(constructors(), member.source, supertypesOf(extending).passed)
  },
})

function enumCases(declaration: Declaration): Declaration {
  const { source } = declaration
  const constructors = lazy(() => constructorsOf(source, declaration.node))
  const members = declaration.members.map((member) => {
    const own = member.captures?.case ?? member.node
    // In `case A, B` both names share the comment, unless a name has its own line and comment.
    const isSpread = own.type === 'simple_enum_case' && /,[^\n]*\n/.test(member.node.text)
    return withArguments(isSpread && source.commentOn(own) ? { ...member, node: own } : member, constructors, own)
  })
  return { ...declaration, members }
}

/** A sealed type's direct subtypes, which must all be in its file, and the `val`s that hold an instance of it alone. */
function subtypesOf(family: ClassType): Member[] {
  const { source, path } = family
  const constructors = lazy(() => constructorsOf(source, family.node))
  const extendsFamily = (node: Node, header?: ClassType) =>
    supertypesOf(node).names.some((name) => {
      const written = typePath(name)
      return written.at(-1) === path.at(-1) && TYPES.find(written, source, node, header)?.path.join() === path.join()
    })
  const types = TYPES.all(source)
    .filter((type) => extendsFamily(type.node, type))
    .map(({ node, path }) => {
      const nameAt = node.childForFieldName('name')?.startIndex
      return withArguments({ name: path.at(-1) ?? '', source, node, nameAt }, constructors, node)
    })
  const variables = /\bnew\b/.test(source.text) ? source.memo(variablesOf).flatMap(({ members }) => members) : []
  const instances = variables.filter(isConstant).flatMap(({ name, node, nameAt }) => {
    const value = node.childForFieldName('value')
    const isInstance = value?.type === 'instance_expression' && extendsFamily(value)
    return isInstance ? withArguments({ name, source, node, nameAt }, constructors, value) : []
  })
  return [...types, ...instances].sort((a, b) => a.node.startIndex - b.node.startIndex)
}

const sealedFamilies = (source: Source): Declaration[] =>
  (/\bsealed\b/.test(source.text) ? TYPES.all(source) : [])
    .filter(({ node }) => modifiersOf(node).includes('sealed'))
    .map((type) => ({ ...type, name: type.path.at(-1) ?? '', members: subtypesOf(type) }))
    .filter(({ members }) => members.length > 0)

export const enumsOf = (source: Source): Declaration[] =>
  [...source.captured('enum_variant').map(enumCases), ...sealedFamilies(source), ...source.memo(enumerationsOf)].sort(
    (a, b) => a.node.startIndex - b.node.startIndex,
  )

export function constantsOf(source: Source): Declaration[] {
  const taken = new Set(source.memo(enumerationsOf).flatMap(({ members }) => members.map(({ node }) => node.id)))
  return withMembers(source.memo(variablesOf), (member) =>
    isConstant(member) && !taken.has(member.node.id) ? member : undefined,
  )
}
