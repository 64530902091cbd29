import { dirname, join } from 'pathe'
import type { Source } from '../../../model/index.js'

const DEEPEST = 8

/** The settings that decide where a specifier leads, with their paths made absolute. */
interface Mapping {
  baseUrl?: string
  paths?: { folder: string; patterns: object }
}

const entryOf = (value: unknown, key: string): unknown =>
  typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined

const stringsIn = (value: unknown): string[] => [value].flat().filter((item) => typeof item === 'string')

/** A `tsconfig.json` may have comments and trailing commas. */
function parseConfig(text: string): unknown {
  const keepStrings = (_: string, quoted = '') => quoted
  const bare = text
    .replace(/("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, keepStrings)
    .replace(/("(?:[^"\\\n]|\\.)*")|,(?=\s*[\]}])/g, keepStrings)
  try {
    return JSON.parse(bare)
  } catch {
    return undefined
  }
}

function mappingIn(source: Source, file: string, depth = 0): Mapping | undefined {
  const text = depth < DEEPEST ? source.read(file) : undefined
  if (text === undefined) return undefined
  const [config, folder] = [parseConfig(text), dirname(file)]
  const bases = stringsIn(entryOf(config, 'extends')).filter((base) => base.startsWith('.'))
  const mapping: Mapping = {}
  for (const base of bases)
    Object.assign(mapping, mappingIn(source, join(folder, base.replace(/(?:\.json)?$/, '.json')), depth + 1))
  const [baseUrl, patterns] = ['baseUrl', 'paths'].map((key) => entryOf(entryOf(config, 'compilerOptions'), key))
  if (typeof baseUrl === 'string') mapping.baseUrl = join(folder, baseUrl)
  if (typeof patterns === 'object' && patterns !== null) mapping.paths = { folder, patterns }
  return mapping
}

function nearestMapping(source: Source): Mapping {
  for (let folder = dirname(source.path); ; folder = dirname(folder)) {
    const found = mappingIn(source, join(folder, 'tsconfig.json')) ?? mappingIn(source, join(folder, 'jsconfig.json'))
    if (found || dirname(folder) === folder) return found ?? {}
  }
}

/** Where a specifier such as `@/limits` may lead, by the `paths` and `baseUrl` of the nearest `tsconfig.json`. */
export function aliasedPaths(source: Source, specifier: string): string[] {
  const { baseUrl, paths } = source.memo(nearestMapping)
  const [best] = Object.entries(paths?.patterns ?? {})
    .flatMap(([pattern, targets]) => {
      const [head = '', tail] = pattern.split('*')
      const rest = specifier.slice(head.length)
      if (!specifier.startsWith(head) || (tail === undefined ? rest !== '' : !rest.endsWith(tail))) return []
      const slot = rest.slice(0, rest.length - (tail?.length ?? 0))
      return { rank: tail === undefined ? Number.MAX_SAFE_INTEGER : head.length, slot, targets: stringsIn(targets) }
    })
    .sort((a, b) => b.rank - a.rank)
  if (!best || !paths) return baseUrl ? [join(baseUrl, specifier)] : []
  return best.targets.map((target) =>
    join(
      baseUrl ?? paths.folder,
      target.replace('*', () => best.slot),
    ),
  )
}
