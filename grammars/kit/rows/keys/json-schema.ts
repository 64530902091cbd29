// The query `field` on a JSON Schema, in JSON or YAML: a declaration for the root, for each definition and for each
// object that is spelled out inside another, and a row for each of their `properties`.
import { dirname, resolve } from 'pathe'
import type { Declaration, Gap, Member, Source, Value } from '../../../model/index.js'
import { lazy } from '../../../model/lazy.js'
import { asWritten, plainText, stringOf } from '../../../model/values.js'
import type { Data, Entry } from './data.js'
import { headOf } from './places.js'
import type { Documents } from './shapes.js'

/** References may form a cycle. */
const DEEPEST = 32
/** Where schemas keep their definitions; the last is OpenAPI's. */
const DEFINITIONS = [['$defs'], ['definitions'], ['components', 'schemas']]

interface Schema {
  source: Source
  data: Data
}

type Read = (source: Source) => Documents

const entryOf = (data: Data | undefined, key: string) => (data?.kind === 'table' ? data.entries.get(key) : undefined)
const entriesOf = (data: Data | undefined) => (data?.kind === 'table' ? [...data.entries] : [])
const itemsOf = (data: Data | undefined): Entry[] => (data?.kind === 'table' ? [] : (data?.items ?? []))
const scalarOf = (data: Data | undefined) => (data?.kind === 'leaf' ? data.value : undefined)
const textAt = (data: Data, key: string) => stringOf(scalarOf(entryOf(data, key)?.data))
const branchAt = (data: Data | undefined, keys: string[]) =>
  keys.reduce((at, key) => (entryOf(at, key) ?? itemsOf(at)[Number(key)])?.data, data)

function written(data: Data): string {
  if (data.kind === 'leaf') return data.text
  if (data.kind === 'list') return `[${data.items.map((item) => written(item.data)).join(', ')}]`
  const pairs = [...data.entries].map(([key, entry]) => `${JSON.stringify(key)}: ${written(entry.data)}`)
  return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}'
}

const valueOfData = (data: Data): Value => scalarOf(data) ?? asWritten(written(data))

export const schemaFields = (read: Read) => (source: Source) => new SchemaReader(read).declarations(source)

class SchemaReader {
  constructor(private readonly read: Read) {}

  declarations(source: Source): Declaration[] {
    const { documents, gaps = [] } = source.memo(this.read)
    const all: Declaration[] = []
    const declare = (data: Data, path: string[], nested: boolean, aliases?: string[][]) => {
      const content = lazy(() => this.rowsOf({ source, data }))
      if (!['properties', 'allOf', 'anyOf', 'oneOf', '$ref', 'items'].some((key) => entryOf(data, key))) return false
      const name = path.at(-1) ?? ''
      all.push({
        name,
        path,
        aliases,
        source,
        node: source.root,
        sealed: true,
        nested,
        get members() {
          return content().members
        },
        get gaps() {
          return [...gaps, ...content().gaps]
        },
      })
      const holder = entryOf(data, 'items')?.data ?? data
      for (const [key, entry] of path.length < DEEPEST ? entriesOf(entryOf(holder, 'properties')?.data) : [])
        if (!entryOf(entry.data, '$ref') && !entry.alias) declare(entry.data, [...path, key], true)
      return true
    }
    for (const data of documents) {
      const title = textAt(data, 'title')
      const hasRoot = declare(data, [], false, title ? [[title]] : undefined)
      for (const [name, entry] of DEFINITIONS.flatMap((keys) => entriesOf(branchAt(data, keys))))
        declare(entry.data, [name], hasRoot)
    }
    return all
  }

  /** Resolves a `$ref`, in this file or by a relative path. */
  private target({ source, data }: Schema): Schema | undefined {
    const [file = '', pointer = ''] = textAt(data, '$ref')?.split('#') ?? []
    const home = file ? !file.includes(':') && source.open(resolve(dirname(source.path), file)) : source
    if (!entryOf(data, '$ref') || !home || home.language.id !== source.language.id || !/^(?:\/|$)/.test(pointer))
      return undefined
    const keys = pointer
      .split('/')
      .slice(1)
      .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~').replaceAll('%20', ' '))
    const found = branchAt(home.memo(this.read).documents[0], keys)
    return found && { source: home, data: found }
  }

  /** A schema, followed by the schemas that it includes through `$ref` and `allOf`. */
  private withBases(schema: Schema, seen = new Set<Data>()): Schema[] {
    if (seen.has(schema.data)) return []
    seen.add(schema.data)
    const bases = [this.target(schema) ?? [], inside(schema, 'allOf')].flat()
    return [schema, ...bases.flatMap((base) => this.withBases(base, seen))]
  }

  private rowsOf(schema: Schema): { members: Member[]; gaps: Gap[] } {
    const seen = new Set<Data>()
    const items = entryOf(schema.data, 'properties') ? undefined : entryOf(schema.data, 'items')
    const always = this.withBases({ ...schema, data: items?.data ?? schema.data }, seen)
    const all = [...always]
    // A property of one alternative is a row, but is never required.
    for (const next of all)
      all.push(
        ...['anyOf', 'oneOf', 'then', 'else']
          .flatMap((key) => inside(next, key))
          .flatMap((other) => this.withBases(other, seen)),
      )
    const required = always
      .flatMap(({ data }) => itemsOf(entryOf(data, 'required')?.data))
      .map(({ data }) => plainText(valueOfData(data)))
    const definitions = new Map<string, { entry: Entry; source: Source; isCertain: boolean }[]>()
    for (const holder of all) {
      for (const [name, entry] of entriesOf(entryOf(holder.data, 'properties')?.data))
        definitions.set(name, [
          ...(definitions.get(name) ?? []),
          { entry, source: holder.source, isCertain: always.includes(holder) },
        ])
    }
    const members = [...definitions].flatMap(([name, found]) => {
      const [first] = found
      const certain = found.filter(({ isCertain }) => isCertain)
      // Alternatives that differ have no single type or default.
      const said = certain.length > 0 || found.length === 1 ? (certain.length > 0 ? certain : found) : []
      const schemas = said.flatMap(({ source, entry }) => this.withBases({ source, data: entry.data }))
      if (!first || plainText(valueOfData(first.entry.data)) === 'false') return []
      const { source, entry } = first
      return {
        name,
        key: name,
        source,
        node: entry.node,
        span: headOf(source, entry),
        ...this.factsOf(schemas),
        required: required.includes(name),
      }
    })
    const gaps = all.flatMap((part) => {
      const reference = entryOf(part.data, '$ref') ?? entryOf(part.data, '$dynamicRef')
      return reference && !this.target(part)
        ? {
            reason: `the reference ${written(reference.data)} can't be followed`,
            source: part.source,
            node: reference.node,
          }
        : []
    })
    return { members, gaps }
  }

  private factsOf(schemas: Schema[]): Partial<Member> {
    const first = (...keys: string[]) =>
      schemas.flatMap(({ data }) => keys.flatMap((key) => entryOf(data, key)?.data ?? []))[0]
    const fallback = first('default')
    const isDeprecated = plainText(scalarOf(first('deprecated')) ?? asWritten('')) === 'true'
    return {
      doc: stringOf(scalarOf(first('markdownDescription', 'description') ?? first('title'))),
      type: schemas.map((schema) => this.typeOf(schema, 0)).find(Boolean),
      args: schemas
        .flatMap(({ data }) => entriesOf(data))
        .map(([name, { data }]) => ({
          name,
          text: '',
          get value() {
            return valueOfData(data)
          },
        })),
      default: fallback && valueOfData(fallback),
      choices: schemas.map((schema) => this.choicesOf(schema, 0)).find(Boolean),
      deprecated: stringOf(scalarOf(first('deprecationMessage'))) ?? (isDeprecated ? '' : undefined),
    }
  }

  private typeOf(schema: Schema, depth: number): string | undefined {
    const { data } = schema
    const type = entryOf(data, 'type')?.data
    const names =
      type &&
      (itemsOf(type).length > 0 ? itemsOf(type).map((item) => item.data) : [type]).map((item) =>
        plainText(valueOfData(item)),
      )
    const [item, another] = depth < DEEPEST ? inside(schema, 'items') : []
    const element = item && !another ? this.typeOf(item, depth + 1) : undefined
    if (names)
      return names
        .map((name) => (name === 'array' && element ? `${element.includes('|') ? `(${element})` : element}[]` : name))
        .join(' | ')
    const reference = textAt(data, '$ref')
    if (reference) return reference.replace(/.*\//, '')
    const options = depth < DEEPEST ? alternativesOf(schema).map((option) => this.typeOf(option, depth + 1)) : []
    return options.length > 0 && options.every(Boolean) ? [...new Set(options)].join(' | ') : undefined
  }

  private choicesOf(schema: Schema, depth: number): string[] | undefined {
    const { data } = schema
    const listed = entryOf(data, 'const') ? [entryOf(data, 'const') as Entry] : itemsOf(entryOf(data, 'enum')?.data)
    if (listed.length > 0) return listed.map((item) => plainText(valueOfData(item.data)))
    if (depth >= 4) return undefined
    const [item, another] = [this.target(schema) ?? [], inside(schema, 'items')].flat()
    if (item && !another) return this.choicesOf(item, depth + 1)
    const options = alternativesOf(schema)
      .filter((option) => textAt(option.data, 'type') !== 'null')
      .map((option) => this.choicesOf(option, depth + 1))
    return options.length > 0 && options.every((option) => option !== undefined)
      ? [...new Set(options.flat())]
      : undefined
  }
}

/** The schema, or list of schemas, under a keyword. */
function inside({ source, data }: Schema, keyword: string): Schema[] {
  const found = entryOf(data, keyword)?.data
  return (found?.kind === 'table' ? [found] : itemsOf(found).map((item) => item.data)).map((item) => ({
    source,
    data: item,
  }))
}

const alternativesOf = (schema: Schema) => [...inside(schema, 'anyOf'), ...inside(schema, 'oneOf')]
