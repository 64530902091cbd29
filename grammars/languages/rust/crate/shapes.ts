import { fieldAt, textOf } from '../../../kit/syntax/places.js'
import type { Place } from '../../../model/index.js'
import { childrenOf } from '../syntax/item.js'
import { lastSegment, resolveItem } from './paths.js'

export type Layer = 'option' | 'list' | 'map'

/** A written type, taken apart: `Option<Vec<Box<Rule>>>` is an option of a list of `Rule`. */
export interface Shape {
  layers: Layer[]
  core: Place
  /** The struct or enum that `core` names, where it is in the project. */
  definition?: Place
}

const LAYERS: [RegExp, Layer | undefined][] = [
  [/^Option$/, 'option'],
  [/^(?:Vec|VecDeque|LinkedList|(?:Fx|A)?(?:Hash|BTree|Index)Set)$/, 'list'],
  [/^(?:(?:Fx|A)?(?:Hash|BTree|Index))?Map$/, 'map'],
  [/^(?:Box|Rc|Arc|Cow|Cell|RefCell|Mutex|RwLock)$/, undefined],
]
const DEEPEST = 32

export function shapeOf(type: Place): Shape {
  const layers: Layer[] = []
  let core = type
  for (let depth = 0; depth < DEEPEST; depth++) {
    const definition = resolveItem(textOf(core), core, 'type')
    if (definition && definition.node.type !== 'type_item') return { layers, core, definition }
    const { inner, layer } = definition ? aliased(definition) : unwrap(core)
    if (!inner) break
    if (layer) layers.push(layer)
    core = inner
  }
  return { layers, core }
}

/** A generic alias's type parameters are not substituted, and stay unresolved. */
const aliased = (alias: Place) => ({ inner: fieldAt(alias, 'type'), layer: undefined })

function unwrap(type: Place): { inner?: Place; layer?: Layer } {
  if (type.node.type === 'reference_type') return { inner: fieldAt(type, 'type') }
  if (type.node.type === 'array_type') return { inner: fieldAt(type, 'element'), layer: 'list' }
  const known = LAYERS.find(([names]) => names.test(lastSegment(type) ?? ''))
  const args = childrenOf(fieldAt(type, 'type_arguments')).filter(({ node }) => node.type !== 'lifetime')
  return known ? { inner: args[known[1] === 'map' ? 1 : 0], layer: known[1] } : {}
}
