import type { Descriptor, Language } from './model/index.js'

const descriptors = import.meta.glob<Descriptor>('./*/language.ts', { eager: true, import: 'default' })
const queryFiles = import.meta.glob<string>('./*/*.scm', { eager: true, import: 'default', query: '?raw' })

function queriesOf(id: string | undefined): Record<string, string> {
  const folder = `./${id}/`
  const own = Object.entries(queryFiles).filter(([path]) => path.startsWith(folder))
  return Object.fromEntries(own.map(([path, text]) => [path.slice(folder.length, -'.scm'.length), text]))
}

/** Every folder here that has a `language.ts`; the folder's name is the language's id. */
export const BUILT_IN_LANGUAGES: readonly Language[] = Object.entries(descriptors).map(([path, descriptor]) => {
  const id = path.slice('./'.length, -'/language.ts'.length)
  return { ...descriptor, id, queries: { ...queriesOf(descriptor.inherits), ...queriesOf(id) } }
})
