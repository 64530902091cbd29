import type { Declaration, Member, Source } from '../../../model/index.js'
import { byScope, memberOf } from '../declarations/facts.js'
import { spell, type Token } from '../preprocessor/tokens.js'
import { withoutAttributes } from '../syntax/annotations.js'
import { type Entity, entitiesOf } from '../syntax/entities.js'
import { pathOf } from '../syntax/scope.js'
import { piecesOf, splitPieces } from '../syntax/token-groups.js'

const tidy = (tokens: Token[]) => spell(tokens).replace(/([(]) | ([),])/g, '$1$2')

export function readFunctions(source: Source): Declaration[] {
  const rows: [Entity, Member][] = []
  const prototypes = new Map<string, Member[]>()
  for (const entity of source.memo(entitiesOf)) {
    const base = entity.kind === 'function' ? memberOf(source, entity) : undefined
    if (!base) continue
    const member = { ...base, ...shapeOf(entity) }
    const { body, scope } = entity.statement
    const arity = splitPieces(piecesOf(entity.parameters ?? []), ',').length
    const key = [...pathOf(scope), ...entity.names, arity, entity.specifiers.includes('+')].join()
    // A function that is declared and then defined is one row: the declaration, unless that has no comment.
    const prototype = body && prototypes.get(key)?.shift()
    if (prototype) {
      if (source.commentOn(prototype.span ?? prototype.node) === '')
        prototype.doc = source.commentOn(entity.statement.span)
      continue
    }
    if (!body) prototypes.set(key, [...(prototypes.get(key) ?? []), member])
    rows.push([entity, member])
  }
  return [...new Set(byScope(source, rows).values())]
}

function shapeOf({ statement, parameters = [], type, specifiers, suffixes }: Entity): Partial<Member> {
  const { rest } = withoutAttributes(statement.tokens)
  // A constructor's initialisers are part of its body.
  const [head = []] = statement.form ? [piecesOf(rest)] : splitPieces(piecesOf(rest), ':')
  const list = tidy(parameters)
  return {
    signature: tidy(head.flat()),
    parameters: list === 'void' ? '' : list,
    type,
    modifiers: [...specifiers, ...suffixes].join(' '),
  }
}
