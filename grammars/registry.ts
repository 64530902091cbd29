import type { Descriptor, Language } from './model/index.js'

const descriptors = import.meta.glob<Descriptor>('./languages/*/language.ts', { eager: true, import: 'default' })
const queryFiles = import.meta.glob<string>('./languages/*/*.scm', { eager: true, import: 'default', query: '?raw' })

function queriesOf(id: string | undefined): Record<string, string> {
  const folder = `./languages/${id}/`
  const own = Object.entries(queryFiles).filter(([path]) => path.startsWith(folder))
  return Object.fromEntries(own.map(([path, text]) => [path.slice(folder.length, -'.scm'.length), text]))
}

/** Every folder in `languages/` that has a `language.ts`; the folder's name is the language's id. */
export const BUILT_IN_LANGUAGES: readonly Language[] = Object.entries(descriptors).map(([path, descriptor]) => {
  const id = path.slice('./languages/'.length, -'/language.ts'.length)
  return { ...descriptor, id, queries: { ...queriesOf(descriptor.inherits), ...queriesOf(id) } }
})
