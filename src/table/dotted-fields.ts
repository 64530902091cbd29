import { Fault } from '../../directives/problem.js'
import { isNamed } from '../../grammars/kit/syntax/arguments.js'
import type { Argument, Arm, Declaration, Member } from '../../grammars/model/index.js'
import { valueOfArgument } from '../comments/describe.js'
import { marked, plain, valued } from './plain-fields.js'
import { type Datum, described, type Found, type Getter, type Row } from './row.js'

/** An argument by name or position; a bare word, as in `#[serde(skip)]`, is `yes`. */
function argument(member: Member, args: Argument[], key: string): Datum | undefined {
  const found = args.find(({ name }) => name === key) ?? (/^\d+$/.test(key) ? args[Number(key)] : undefined)
  return found
    ? valued(valueOfArgument(member, found))
    : plain(args.some(({ name, text }) => !name && text === key) ? 'yes' : '')
}

export function attribute(row: Row, path: string): Datum | undefined {
  const member = described(row)
  const named = (name: string) => member.attributes?.filter((candidate) => isNamed(candidate, name)) ?? []
  const [whole] = named(path)
  if (whole) return whole.args.length > 0 ? argument(member, whole.args, '0') : plain('yes')
  // Both may have dots: `attr.validate.rules.string.min_len` is `string.min_len` of `validate.rules`.
  let dot = path.lastIndexOf('.')
  while (dot > 0 && named(path.slice(0, dot)).length === 0) dot = path.lastIndexOf('.', dot - 1)
  const args = dot > 0 ? named(path.slice(0, dot)).flatMap((found) => found.args) : []
  const key = path.slice(dot + 1)
  const placed = /^\d+$/.test(key) ? args[Number(key)] : undefined
  const hasPosition = placed?.hasPosition ?? (!placed?.name || args.every(({ name }) => name))
  return hasPosition ? argument(member, args, key) : undefined
}

export function tag({ member }: Row, name: string): Datum | undefined {
  const text = member.source.doc(member).tags.get(name)
  return marked(member, text === '' ? 'yes' : text)
}

export function fromArms(name: string, found: Found): Getter {
  const byDeclaration = new Map<Declaration, Arm[] | undefined>()
  for (const { declaration } of found.rows) {
    if (!byDeclaration.has(declaration))
      byDeclaration.set(declaration, declaration.source.language.arms?.(name, declaration, found.sources))
  }
  if (found.rows.length > 0 && ![...byDeclaration.values()].some(Boolean)) {
    const fix =
      'It must test or look up the member, and a map must not be changed later. Fix the name, list its file, or remove the column.'
    throw new Fault('symbol-not-found', `No function, method or map "${name}" for the ${found.subject}. ${fix}`)
  }
  return ({ declaration, member }) =>
    valued(
      byDeclaration
        .get(declaration)
        ?.find(({ covers }) => covers === 'rest' || covers.includes(member.name))
        ?.result?.(),
    )
}

/** The names and positions of the arguments that a member's own reader lists, as for a Java enum's constants. */
export const constructorArguments = (row: Row): string[] =>
  (described(row).args ?? []).flatMap(({ name }, index) => [...(name ? [name] : []), String(index)])

export const constructorArgument = (row: Row, key: string): Datum | undefined =>
  argument(row.member, described(row).args ?? [], key)
