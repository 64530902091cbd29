import { resolve } from 'pathe'
import { Fault } from '../../directives/problem.js'
import { recipe } from '../../directives/recipe.js'
import {
  isMap,
  listOf,
  mapOf,
  oneOf,
  readEntries,
  refuse,
  type Shape,
  type Shapes,
  toggle,
  word,
} from '../../directives/shapes.js'
import { QUERY_NAMES } from '../../src/parse/query-names.js'
import { DEFAULT_LIMITS, type LanguageSetting, type Settings } from '../../src/settings.js'

type SettingShape = Shape<unknown, unknown>

const count: SettingShape = {
  read: (value, at) => (typeof value === 'number' && value > 0 ? value : refuse(at, 'a number above zero', value)),
}

const list = (item: SettingShape): SettingShape => ({
  read: (value, at, faults) =>
    Array.isArray(value) && value.length === 0 ? [] : listOf(item, false).read(value, at, faults),
})

const record = (item: SettingShape): SettingShape => ({
  read: (value, at, faults) => Object.fromEntries(mapOf(item).read(value, at, faults)),
})

const toShapes = (shapes: Record<string, SettingShape>): Shapes =>
  Object.fromEntries(Object.entries(shapes).map(([name, shape]) => [name, { shape }]))

function object(noun: string, shapes: Record<string, SettingShape>, required?: string): SettingShape {
  return {
    read(value, at, faults) {
      if (!isMap(value)) refuse(at, 'an object', value)
      if (required && value[required] === undefined) throw new Fault('invalid-fence', `"${at}" needs "${required}".`)
      return readEntries(toShapes(shapes), value, { noun, prefix: `${at}.`, faults })
    },
  }
}

const each = (names: string[], shape: SettingShape) => Object.fromEntries(names.map((name) => [name, shape]))

/** How each setting is checked. Paths become absolute, from `folder`. */
export function settingShapes(folder: string): Shapes {
  const words = list(word('text'))
  const path: SettingShape = { read: (value, at, faults) => resolve(folder, word('path').read(value, at, faults)) }
  const query: SettingShape = {
    read: (value, at, faults) => (String(value).endsWith('.scm') ? path : word('query')).read(value, at, faults),
  }
  // A recipe is checked here, and stays as written: the API takes the same settings.
  const queryOrRecipe: SettingShape = {
    read(value, at, faults) {
      if (typeof value !== 'object') return query.read(value, at, faults)
      recipe.read(value, at, faults)
      return [value]
        .flat()
        .map((part) => (isMap(part) && part.query ? { ...part, query: query.read(part.query, at, []) } : part))
    },
  }
  const language: Record<keyof LanguageSetting, SettingShape> = {
    grammar: path,
    title: word('name'),
    extensions: words,
    filenames: words,
    shebangs: words,
    queries: object('built-in query', each(QUERY_NAMES, query)),
    comments: object('key of "comments"', { nodes: words, line: words, block: list(words) }),
    scopes: record(word('field')),
    locals: words,
  }
  const settings: Record<keyof Settings, SettingShape> = {
    root: path,
    allow: words,
    sourceUrl: word('URL'),
    strict: toggle,
    onError: oneOf('fail', 'warn'),
    limits: object('limit', each(Object.keys(DEFAULT_LIMITS), count)),
    queries: record(queryOrRecipe),
    refs: record(word('ref')),
    tags: word('glob'),
    languages: record(object('key of a language', language, 'grammar')),
  }
  return toShapes(settings)
}
