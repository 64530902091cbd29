import type { Setting, SettingsReader } from '../../../kit/rows/setting.js'
import { settingsDeclarations } from '../../../kit/rows/settings.js'
import { fieldAt, isSame, textOf } from '../../../kit/syntax/places.js'
import type { Declaration, Place, Source } from '../../../model/index.js'
import { lazy } from '../../../model/lazy.js'
import { propsIn } from '../frameworks/props/components.js'
import { withComponentDefaults } from '../frameworks/props/react.js'
import { innerWithDefaults, withDoubts } from '../frameworks/zod/schema.js'
import { isSchema, schemaAt } from '../frameworks/zod/schemas.js'
import { followType } from '../names/follow.js'
import { type Candidate, OTHER_KEYS, type Shape, unknownShape } from '../object-shape.js'
import { headOf, namedThings, namelessExport, outerStatements } from '../statements.js'
import { is, unwrap } from '../syntax.js'
import { declaredBy } from '../types/objects.js'

interface ShapedType extends Declaration {
  shape: Shape
}

const typeOf = (shape: Shape, name = ''): ShapedType => ({ ...headOf(shape.origin, name), members: [], shape })

const settingsOf: SettingsReader = (type) => {
  const { shape } = type as ShapedType
  const settings = [...shape.keys.values()].flatMap(({ member, inner }): Setting[] => {
    const held = inner()
    if (!held) return member.name === OTHER_KEYS ? [] : [{ member }]
    const { as, orElse } = held
    return [{ member, holds: { type: typeOf(held.shape), as, orElse, optional: !member.required || orElse } }]
  })
  return { settings, gaps: shape.gaps }
}

function typeCandidate(statement: Place, name: Place): Candidate[] {
  if (!is(statement, 'interface_declaration', 'type_alias_declaration')) return []
  // The declarations of a merged interface are read together, at the first.
  if (!isSame(followType(name).find((declared) => is(declared, statement.node.type)) ?? statement, statement)) return []
  const shape = lazy(() => {
    const inner = declaredBy(statement)
    return inner?.as === 'object'
      ? withComponentDefaults(inner.shape, statement, textOf(name))
      : unknownShape(statement)
  })
  return [{ at: statement, name: textOf(name), shape }]
}

function schemaCandidate(value: Place, name: string): Candidate[] {
  const inner = is(unwrap(value), 'call_expression') && isSchema(value) && innerWithDefaults(schemaAt(value))
  return inner && inner.as === 'object'
    ? [{ at: inner.shape.origin, name, shape: () => withDoubts(inner.shape, schemaAt(value).doubts) }]
    : []
}

/** `type Config = z.infer<typeof Config>` repeats its schema. */
const isInferred = ({ at }: Candidate) =>
  /^(?:\w+\.)?(?:infer|input|output|TypeOf)<typeof /.test(textOf(fieldAt(at, 'value')))

function candidatesIn(source: Source): Candidate[] {
  const named = source
    .memo(namedThings)
    .flatMap(({ name, value, statement }) => [
      ...typeCandidate(statement, name),
      ...schemaCandidate(value, textOf(name)),
    ])
  const nameless = source.memo(outerStatements).flatMap((statement) => namelessExport(statement) ?? [])
  const all = [...named, ...nameless.flatMap((value) => schemaCandidate(value, 'default')), ...propsIn(source)]
  const schemas = new Set(all.filter((candidate) => !isInferred(candidate)).map(({ name }) => name))
  return all.filter((candidate) => !isInferred(candidate) || !schemas.has(candidate.name))
}

export function readSettings(source: Source): Declaration[] {
  const candidates = candidatesIn(source)
  const bases = lazy(() => {
    const all = candidates.flatMap((candidate) =>
      isInferred(candidate) ? [] : candidate.shape().bases.filter((base) => !isSame(base, candidate.at)),
    )
    return new Set(all.flatMap((base) => (base.source === source ? base.node.id : [])))
  })
  const types = candidates.map(
    (candidate): ShapedType => ({
      ...headOf(candidate.at, candidate.name),
      path: [...source.scopeOf(candidate.at.source === source ? candidate.at.node : source.root), candidate.name],
      members: [],
      sealed: true,
      get shape() {
        return candidate.shape()
      },
      get nested() {
        return isInferred(candidate) || candidate.shape().keys.size === 0 || bases().has(candidate.at.node.id)
      },
    }),
  )
  return settingsDeclarations(types, settingsOf)
}
