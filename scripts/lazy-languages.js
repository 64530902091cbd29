// Each language goes to a file of the bundle that is required when a source needs it. The registry keeps only outlines.
import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'pathe'
import { build } from 'vite'

export const LANGUAGE = '\0language:'
export const REGISTRY = resolve('grammars/registry.ts')
const FOLDER = resolve('grammars/languages')

/** One language as the registry gives it. */
export function languageModule(id) {
  const descriptor = readFileSync(join(FOLDER, id, 'language.ts'), 'utf8')
  const folders = [/\binherits: '([\w-]+)'/.exec(descriptor)?.[1] ?? [], id].flat().map((name) => join(FOLDER, name))
  const queries = folders.flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.scm'))
      .map((name) => [name.slice(0, -'.scm'.length), readFileSync(join(folder, name), 'utf8')]),
  )
  return `import descriptor from ${JSON.stringify(join(FOLDER, id, 'language.ts'))}
    export const language = { ...descriptor, ...${JSON.stringify({ id, queries: Object.fromEntries(queries) })} }`
}

/** The whole registry. The outlines come from the descriptors, which can only be run once they are built. */
export async function builtLanguages() {
  const { output } = await build({
    configFile: false,
    logLevel: 'warn',
    build: { ssr: REGISTRY, write: false },
    ssr: { noExternal: true },
  })
  return (await import(`data:text/javascript;base64,${Buffer.from(output[0].code).toString('base64')}`))
    .BUILT_IN_LANGUAGES
}

/** Enough to detect a language and to say which queries it offers, as for one that the user brings. */
export function outlineOf({
  id,
  title,
  aliases,
  extensions,
  filenames,
  shebangs,
  queries,
  readers,
  recipes,
  scripts,
  shapes,
}) {
  // The recipe for flags finds subcommands too.
  const offered = Object.keys({ ...queries, ...readers, ...recipes, ...(recipes?.cli_flag && { subcommand: [] }) }).map(
    (name) => [name, ''],
  )
  return {
    id,
    title,
    aliases,
    extensions,
    filenames,
    shebangs,
    queries: Object.fromEntries(offered),
    scripts: scripts && true,
    shapes: shapes && { isData: shapes.isData },
  }
}
