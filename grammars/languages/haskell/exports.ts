import { field, partsOf, visibilityOf } from '../../kit/syntax/functional.js'
import type { Source } from '../../model/index.js'

export const moduleOf = ({ root }: Source): string[] =>
  field(
    root.namedChildren.find(({ type }) => type === 'header'),
    'module',
  )?.text.split('.') ?? []

/** The names in the export list, with `T(..)` for a whole type or class; nothing where all is exported. */
function exportsOf(source: Source): Set<string> | undefined {
  const list = field(
    source.root.namedChildren.find(({ type }) => type === 'header'),
    'exports',
  )
  const own = moduleOf(source).join('.')
  if (!list || partsOf(list).some((item) => field(item, 'module')?.text === own)) return undefined
  return new Set(
    partsOf(list).flatMap((item) => {
      const children = partsOf(field(item, 'children')).map(({ text }) =>
        text === '..' ? `${field(item, 'type')?.text}(..)` : bare(text),
      )
      const isType = field(item, 'type') && field(item, 'namespace')?.text !== 'pattern'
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
