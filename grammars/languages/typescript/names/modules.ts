import { dirname, join } from 'pathe'
import { fieldAt, parentOf, partsAt, textOf } from '../../../kit/syntax/places.js'
import type { Place, Source } from '../../../model/index.js'
import { statementsIn } from '../statements.js'
import { hasToken, is, isAmbient, keyOf, part } from '../syntax.js'
import { aliasedPaths } from './aliases.js'
import { type Definition, inSpace, namesIn, type Space } from './scopes.js'

const TYPED: Record<string, string[]> = {
  js: ['ts', 'tsx', 'd.ts'],
  jsx: ['tsx', 'd.ts'],
  mjs: ['mts', 'd.mts'],
  cjs: ['cts', 'd.cts'],
}

/** The files that a relative specifier may mean, in the order in which TypeScript or Node would try them. */
function candidates(path: string, typed: boolean): string[] {
  if (/\.(?:[cm]?ts|tsx)$/.test(path)) return [path]
  const [, stem = path, written] = /^(.*)\.(jsx?|[cm]js)$/.exec(path) ?? []
  const [sources, scripts] = [TYPED[written ?? 'js'] ?? [], written ? [written] : ['js', 'jsx']]
  const endings = typed ? [...sources, ...scripts] : [...scripts, ...sources]
  const stems = written ? [stem] : path.endsWith('/') ? [`${path}index`] : [path, `${path}/index`]
  return stems.flatMap((start) => endings.map((ending) => `${start}.${ending}`))
}

const openedModules = () => new Map<string, Source | undefined>()

/** The file that a specifier names, by a relative path or an alias. Packages are not followed. */
export function openModule(source: Source, specifier: string): Source | undefined {
  if (!specifier || /^[a-z]+:/.test(specifier)) return undefined
  const opened = source.memo(openedModules)
  if (!opened.has(specifier)) {
    const paths = /^\.\.?(?:\/|$)/.test(specifier)
      ? [join(dirname(source.path), specifier.replace(/(?<=^|\/)\.\.?$/, '$&/'))]
      : aliasedPaths(source, specifier).filter((path) => !path.includes('/node_modules/'))
    const files = paths.flatMap((path) => candidates(path, source.language.id !== 'javascript'))
    let found: Source | undefined
    for (const file of files) found ??= source.open(file)
    opened.set(specifier, found)
  }
  return opened.get(specifier)
}

/** The export name that stands for the whole module, in `module.exports =` or `export =`. */
export const WHOLE = '='

function exportTable(source: Source) {
  const root = { source, node: source.root }
  const names = new Map<string, Definition[]>()
  const stars: Place[] = []
  const add = (name: string | undefined, definition: Definition) =>
    names.set(name ?? '', [...(names.get(name ?? '') ?? []), definition])

  const byDefault = new Set<number>()
  for (const statement of statementsIn(root).filter(({ exported }) => exported)) {
    const { whole } = statement
    const from = fieldAt(whole, 'source')
    const [value, clause, alias] = [
      fieldAt(whole, 'value'),
      part(whole, 'export_clause'),
      part(whole, 'namespace_export'),
    ]
    if (hasToken(whole, 'default')) {
      add('default', value ?? statement)
      byDefault.add(statement.node.id)
    } else if (hasToken(whole, '=')) add(WHOLE, partsAt(whole)[0] ?? whole)
    else if (alias) add(keyOf(partsAt(alias)[0]) ?? 'default', { ...alias, from, picks: [] })
    else if (from && !clause) stars.push(from)
    for (const specifier of partsAt(clause)) {
      const name = fieldAt(specifier, 'name') ?? specifier
      add(keyOf(fieldAt(specifier, 'alias') ?? name), from ? { ...name, from, picks: [keyOf(name) ?? ''] } : name)
    }
  }
  for (const [name, definitions] of namesIn(root)) {
    for (const definition of definitions)
      if (definition.exported && !byDefault.has(definition.node.id)) add(name, definition)
  }
  for (const [name, definition] of commonJsExports(source)) add(name, definition)
  return { names, stars }
}

/** An export that is assigned twice, or under a condition, has no single value. */
function commonJsExports(source: Source): Map<string, Definition> {
  const found = new Map<string, Definition>()
  const kinds = ['assignment_expression', 'augmented_assignment_expression']
  for (const node of /\bexports\b/.test(source.text) ? source.root.descendantsOfType(kinds) : []) {
    const assignment = { source, node }
    const match = /^(?:module\.exports|(?:module\.)?exports\.([\w$]+))$/.exec(textOf(fieldAt(assignment, 'left')))
    const value = fieldAt(assignment, 'right')
    // Compilers start a module with `exports.a = exports.b = void 0`.
    if (!match || !value || textOf(value).endsWith('void 0')) continue
    const name = match[1] ?? WHOLE
    const statement = parentOf(assignment)
    const isPlain = is(assignment, 'assignment_expression') && is(statement && parentOf(statement), 'program')
    // Replacing `module.exports` discards the earlier exports.
    if (name === WHOLE) for (const earlier of found.values()) earlier.opaque = true
    found.set(name, { ...value, opaque: found.has(name) || !isPlain })
  }
  return found
}

/** What a module exports under a name, directly or through `export *`. */
export function exportsOf(source: Source, name: string, space: Space, seen = new Set<Source>()): Definition[] {
  if (seen.has(source)) return []
  seen.add(source)
  const root = { source, node: source.root }
  const { names, stars } = source.memo(exportTable)
  const own = inSpace(names.get(name), space)
  if (own.length > 0 || name === 'default' || name === WHOLE) return own
  for (const star of stars) {
    const other = openModule(source, keyOf(star) ?? '')
    const found = other ? exportsOf(other, name, space, seen) : []
    if (found.length > 0) return found
  }
  // A declaration file also exports declarations without `export`, but not its imports.
  return isAmbient(root) ? inSpace(namesIn(root).get(name), space).filter(({ from }) => !from) : []
}
