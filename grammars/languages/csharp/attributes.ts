import { argumentsOf, readAttributes } from '../../kit/syntax/arguments.js'
import type { Attribute, Facts, Member } from '../../model/index.js'
import { conditionsAt } from './directives.js'
import { inheritedDoc } from './inherited-doc.js'

/** `[property: AAttribute<T>(1)]` is read as `[A(1)]`. */
export function readAttributeList(written: string): Attribute[] {
  const plain = written
    .replace(/^\[\s*\w+\s*:(?!:)/, '[')
    .replace(/(?<=^\[\s*[\w.]+)<[^()]*>/, '')
    .replaceAll('global::', '')
  return readAttributes(plain).map(({ name, args }) => ({
    name: name.replace(/(?<=\w)Attribute$/, ''),
    // `Hidden = true` sets a property, and `hidden: true` names a parameter.
    args: args.map((argument) => ({
      ...argument,
      hasPosition: !argument.name || !new RegExp(`[(,]\\s*${argument.name}\\s*=`).test(plain),
    })),
  }))
}

export function describe(member: Member, attributes: Attribute[]): Facts {
  const neverBrowsable = argumentsOf(attributes, 'EditorBrowsable').some(({ text }) => /\bNever$/.test(text))
  return {
    doc: inheritedDoc(member),
    hidden: neverBrowsable || undefined,
    conditions: conditionsAt(member.source, member.nameAt ?? member.node.startIndex),
  }
}
