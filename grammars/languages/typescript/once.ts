import type { Place } from '../../model/index.js'

/** A longer chain of names is abandoned before the stack overflows. */
const DEEPEST = 200

/** Memoises `make` for each node. `otherwise` gives the result when a cycle returns to the node. */
export function oncePerNode<T>(make: (at: Place) => T, otherwise: (at: Place) => T): (at: Place) => T {
  const newState = () => ({ done: new Map<number, T>(), open: new Set<number>() })
  return (at) => {
    const { done, open } = at.source.memo(newState)
    const { id } = at.node
    if (done.has(id)) return done.get(id) as T
    if (open.has(id) || open.size > DEEPEST) return otherwise(at)
    open.add(id)
    try {
      const made = make({ source: at.source, node: at.node })
      done.set(id, made)
      return made
    } finally {
      open.delete(id)
    }
  }
}
