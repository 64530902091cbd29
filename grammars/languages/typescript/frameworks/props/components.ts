import { fieldAt, partsAt, textOf } from '../../../../kit/syntax/places.js'
import type { Member, Place, Source, Value } from '../../../../model/index.js'
import { lazy } from '../../../../model/lazy.js'
import { asWritten, boolean, stringOf } from '../../../../model/values.js'
import { objectAt } from '../../names/collections.js'
import { type Candidate, combine, mapKeys, type Shape, unknownShape, withFacts } from '../../object-shape.js'
import { declaratorsOf, outerStatements } from '../../statements.js'
import { annotationOf, argumentsOf, codeOf, is, resultOf } from '../../syntax.js'
import { shapeOf, valuesOf } from '../../types/objects.js'
import { valueAt } from '../../values/resolve.js'
import { calls, defaultsIn, shapeFrom, shown } from './shapes.js'
import { destructuredProps, exportedProps } from './svelte.js'
import { optionsProps, propDoubts, runtimeProps } from './vue-objects.js'

/** A call at the top of a component's script, and the variable that takes its result. */
interface Use {
  call: Place
  statement: Place
  declarator?: Place
}

const typeArgumentOf = (call: Place | undefined) => partsAt(fieldAt(call, 'type_arguments'))[0]
/** Vue calls a function default unless the prop itself is a function, which any named type might be. */
function vueDefault(given: Place | undefined, { type = '', required }: Partial<Member>): Value | undefined {
  const takesBoolean = !/[<({[]/.test(type) && type.split(/ ?\| ?/).includes('boolean')
  if (!given) return takesBoolean && !required ? boolean(false) : undefined
  return shown(
    (/^(?:[\w.]+\[\]|string|number|boolean|\{.*\}|(?:Array|Record)<.*>)$/.test(type) && resultOf(given)) || given,
  )
}

function typeOfProps({ call, declarator }: Use): Place | undefined {
  if (calls(call, '$props')) return declarator && annotationOf(declarator)
  const inner = calls(call, 'withDefaults') ? argumentsOf(call)[0] : call
  return calls(inner, 'defineProps') ? typeArgumentOf(inner) : undefined
}

function declaredProps(use: Use): Shape {
  const { call, declarator } = use
  const type = typeOfProps(use)
  const [runtime] = calls(call, 'defineProps') ? argumentsOf(call) : []
  if (!type && runtime) {
    const defaults = defaultsIn(fieldAt(declarator, 'name'))
    return mapKeys(runtimeProps(runtime), (key) =>
      withFacts(key, { default: shown(defaults.get(key.member.name)) ?? key.member.default }),
    )
  }
  if (!type) return calls(call, '$props') ? destructuredProps(call, fieldAt(declarator, 'name')) : unknownShape(call)
  const [shape, destructured] = [shapeOf(type), defaultsIn(fieldAt(declarator, 'name'))]
  const listed = calls(call, 'withDefaults') ? argumentsOf(call)[1] : undefined
  const defaultOf = (member: Member) => {
    const given = destructured.get(member.name)
    if (given || calls(call, '$props')) return shown(given) ?? member.default
    if (listed && !objectAt(listed)) return member.required ? undefined : asWritten(`${codeOf(listed)}.${member.name}`)
    const property = objectAt(listed)?.get(member.name)
    return property || !member.default ? vueDefault(property?.value, member) : member.default
  }
  const members = [...shape.keys.values()].map(({ member }) => ({ ...member, default: defaultOf(member) }))
  return { ...combine(call, [shape]), keys: shapeFrom(call, members).keys }
}

function model({ call, statement }: Use): Shape {
  const [first, second] = argumentsOf(call)
  const named = first && stringOf(valueAt(first))
  const given = named === undefined ? first : second
  const options = objectAt(given)
  if (given && !options) return unknownShape(call)
  const declared = typeArgumentOf(call)
  const facts = {
    type: codeOf(declared ?? options?.get('type')?.value),
    required: textOf(options?.get('required')?.value) === 'true',
    choices: valuesOf(declared),
    doubts: propDoubts(options),
  }
  const fallback = vueDefault(options?.get('default')?.value, facts)
  return shapeFrom(call, [{ ...statement, name: named ?? 'modelValue', ...facts, default: fallback }])
}

/** The props of a Vue or Svelte component. */
export function propsIn(source: Source): Candidate[] {
  const uses = source.memo(outerStatements).flatMap((at): Use[] => {
    const statement = at.whole
    if (is(at, 'call_expression')) return [{ call: at, statement }]
    return declaratorsOf(at).map((declarator) => ({
      call: fieldAt(declarator, 'value') ?? declarator,
      statement,
      declarator,
    }))
  })
  const found = uses.filter(({ call }) =>
    ['defineProps', 'withDefaults', 'defineModel', '$props'].some((name) => calls(call, name)),
  )
  const isModel = ({ call }: Use) => calls(call, 'defineModel')
  const at = found[0]?.call
  if (!at) return [...optionsProps(source), ...exportedProps(source)]
  const shape = lazy(() =>
    combine(
      at,
      found.map((use) => (isModel(use) ? model(use) : declaredProps(use))),
    ),
  )
  return [{ at, name: 'props', shape }]
}
