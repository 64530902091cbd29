import { visibilityOf } from '../../kit/syntax/functional.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Source } from '../../model/index.js'

export const moduleOf = ({ root }: Source): string[] =>
  fieldOf(
    root.namedChildren.find(({ type }) => type === 'header'),
    'module',
  )?.text.split('.') ?? []

/** The export list, with `T(..)` for a whole type or class; undefined if everything is exported. */
function exportsOf(source: Source): Set<string> | undefined {
  const list = fieldOf(
    source.root.namedChildren.find(({ type }) => type === 'header'),
    'exports',
  )
  const own = moduleOf(source).join('.')
  if (!list || partsOf(list).some((item) => fieldOf(item, 'module')?.text === own)) return undefined
  return new Set(
    partsOf(list).flatMap((item) => {
      const children = partsOf(fieldOf(item, 'children')).map(({ text }) =>
        text === '..' ? `${fieldOf(item, 'type')?.text}(..)` : bare(text),
      )
      const isType = fieldOf(item, 'type') && fieldOf(item, 'namespace')?.text !== 'pattern'
      return isType ? children : bare(partsOf(item).at(-1)?.text ?? '')
    }),
  )
}

/** A name without the brackets or backticks that make it prefix or infix. */
export const bare = (name: string): string => name.replace(/^[(`]\s*(.+?)\s*[)`]$/, '$1')

export function visibility(source: Source, name: string, holder?: string): string {
  const exported = source.memo(exportsOf)
  return visibilityOf(!exported || exported.has(name) || exported.has(`${holder}(..)`))
}
