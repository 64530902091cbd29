import { sumTypes, underTheirTypes } from '../../kit/rows/sums.js'
import { codeOf, refine } from '../../kit/syntax/functional.js'
import { fieldOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source, Span } from '../../model/index.js'
import { bare, visibility } from './exports.js'

const BACKWARD = /(?:--|\{-) ?\^/

/**
 * If a constructor's arguments have their own comments, the comment after the last argument is not the constructor's.
 */
function documented({ source, node, captures }: Member): Span | undefined {
  const endIndex = captures?.name?.endIndex ?? node.endIndex
  const payload = source.text.slice(endIndex, node.endIndex).replace(/\{(?!-)[\s\S]*/, '')
  return BACKWARD.test(payload) ? { startIndex: node.startIndex, endIndex } : undefined
}

const standaloneEnums = ({ root }: Source) =>
  root
    .descendantsOfType('deriving_instance')
    .flatMap((node) =>
      fieldOf(node, 'name')?.text === 'Enum' && !fieldOf(node, 'via') ? fieldOf(node, 'patterns')?.text : [],
    )

/** Only a derived `Enum` numbers the constructors; a written or `via` instance may do anything. */
function derivesEnum({ source, node, name }: Declaration): boolean {
  const clauses = node.childrenForFieldName('deriving').map((clause) => codeOf(source, clause))
  const derives = clauses.some((clause) => /\bEnum\b/.test(clause) && !/\b(?:via|anyclass)\b/.test(clause))
  return node.type === 'data_type' && (derives || source.memo(standaloneEnums).includes(name))
}

export function readVariants(source: Source): Declaration[] {
  const types = sumTypes(source, (member, type) => {
    const { node } = member
    const name = bare(member.name)
    const form = fieldOf(node, 'constructor')
    const operands = ['left_operand', 'right_operand'].map((side) => codeOf(source, fieldOf(form, side)))
    return {
      name,
      span: documented(member),
      visibility: visibility(source, name, type.name),
      ...(form?.type === 'infix' && { parameters: operands.join(' ') }),
      ...(node.type === 'gadt_constructor' && { parameters: '', type: codeOf(source, fieldOf(node, 'type')) }),
    }
  })
  return types.map((type) => (derivesEnum(type) ? { ...type, implicit: 'ordinal' } : type))
}

export const readFields = (source: Source): Declaration[] =>
  refine(underTheirTypes(source, source.captured('field')), ({ name, captures }, record) => {
    const [, strict, type] = /^(!?)(.*)$/.exec(codeOf(source, captures?.type)) ?? []
    const holder = record.aliases ? record.name : record.path.at(-2)
    return { type, modifiers: strict && 'strict', visibility: visibility(source, name, holder) }
  })
