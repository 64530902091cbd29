import { childrenOf, type Item, partOf, textOf } from '../syntax/item.js'
import { lastSegment, resolveItem } from './paths.js'

export type Layer = 'option' | 'list' | 'map'

/** A written type, taken apart: `Option<Vec<Box<Rule>>>` is an option of a list of `Rule`. */
export interface Shape {
  layers: Layer[]
  core: Item
  /** The struct or enum that `core` names, where it is in the project. */
  definition?: Item
}

const LAYERS: [RegExp, Layer | undefined][] = [
  [/^Option$/, 'option'],
  [/^(?:Vec|VecDeque|LinkedList|(?:Fx|A)?(?:Hash|BTree|Index)Set)$/, 'list'],
  [/^(?:(?:Fx|A)?(?:Hash|BTree|Index))?Map$/, 'map'],
  [/^(?:Box|Rc|Arc|Cow|Cell|RefCell|Mutex|RwLock)$/, undefined],
]
const DEEPEST = 32

export function shapeOf(type: Item): Shape {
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

/** What the parameters of a generic alias stand for is not followed: they resolve to nothing. */
const aliased = (alias: Item) => ({ inner: partOf(alias, 'type'), layer: undefined })

function unwrap(type: Item): { inner?: Item; layer?: Layer } {
  if (type.node.type === 'reference_type') return { inner: partOf(type, 'type') }
  if (type.node.type === 'array_type') return { inner: partOf(type, 'element'), layer: 'list' }
  const known = LAYERS.find(([names]) => names.test(lastSegment(type) ?? ''))
  const args = childrenOf(partOf(type, 'type_arguments')).filter(({ node }) => node.type !== 'lifetime')
  return known ? { inner: args[known[1] === 'map' ? 1 : 0], layer: known[1] } : {}
}
