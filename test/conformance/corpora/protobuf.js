import { readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { run } from '../toolchains.js'

const INCLUDE = '/usr/include'
const FIXTURE = fileURLToPath(new URL('../programs/protobuf/kiln.proto', import.meta.url))

/** The text format as `protoc --decode` prints it, an entry a line. Every key has a list. */
function parse(text) {
  const stack = [{}]
  for (const line of text.trim().split('\n')) {
    const [, key, scalar] = /^\s*(\w+)(?:: (.*)| \{)$/.exec(line) ?? []
    const top = stack.at(-1)
    if (!key) stack.pop()
    else {
      const value = scalar === undefined ? {} : scalar.replace(/^"(.*)"$/, '$1').replace(/\\(["'\\])/g, '$1')
      top[key] = [...(top[key] ?? []), value]
      if (scalar === undefined) stack.push(value)
    }
  }
  return stack[0]
}

function describe(file, scratch) {
  const set = join(scratch, 'set.pb')
  const folder = file.startsWith(INCLUDE) ? INCLUDE : dirname(file)
  run('protoc', [`-I${folder}`, `-I${INCLUDE}`, `-o${set}`, file])
  const decode = [`-I${INCLUDE}`, '--decode=google.protobuf.FileDescriptorSet', 'google/protobuf/descriptor.proto']
  return parse(run('protoc', decode, { input: readFileSync(set) })).file[0]
}

const lastNames = (type) => type.replace(/[\w.]*\./g, '')
const isMap = (message) => message?.options?.[0].map_entry !== undefined
const deprecated = ({ options }) => (options?.[0].deprecated?.[0] === 'true' ? 'yes' : '')

function typeOf(field, message) {
  const name = lastNames(field.type_name?.[0] ?? field.type[0].slice('TYPE_'.length).toLowerCase())
  const entry = message.nested_type?.find((nested) => nested.name[0] === name)
  if (isMap(entry)) return `map<${entry.field.map((part) => typeOf(part, entry)).join(', ')}>`
  return field.label[0] === 'LABEL_REPEATED' ? `repeated ${name}` : name
}

/** Adds the rows of a file, or of a message, to a map for each query. */
function collect(scope, path, expected) {
  const add = (query, names, item, cells) =>
    expected[query].set([path, ...names, item.name[0]].join('.'), { ...cells, deprecated: deprecated(item) })
  for (const { name, value } of scope.enum_type ?? [])
    for (const item of value) add('enum_variant', name, item, { value: item.number[0] })
  for (const field of scope.field ?? [])
    add('field', [], field, {
      value: field.number[0],
      type: typeOf(field, scope),
      key: field.json_name[0],
      default: field.default_value?.[0],
      required: field.label[0] === 'LABEL_REQUIRED' ? 'yes' : '',
    })
  for (const { name, method } of scope.service ?? [])
    for (const item of method)
      add('function', name, item, {
        parameters: (item.client_streaming ? 'stream ' : '') + lastNames(item.input_type[0]),
        type: (item.server_streaming ? 'stream ' : '') + lastNames(item.output_type[0]),
      })
  for (const message of scope.message_type ?? scope.nested_type ?? [])
    if (!isMap(message)) collect(message, `${path}.${message.name[0]}`, expected)
  return expected
}

function descriptors({ extract, tally, scratch }) {
  const folder = join(INCLUDE, 'google/protobuf')
  const wellKnown = readdirSync(folder).filter((name) => name.endsWith('.proto'))
  for (const file of [...wellKnown.map((name) => join(folder, name)), FIXTURE]) {
    const described = describe(file, scratch)
    const empty = { enum_variant: new Map(), field: new Map(), function: new Map() }
    for (const [query, expected] of Object.entries(collect(described, described.package[0], empty))) {
      const { rows, problems } = extract({ file, query, allow_empty: true })
      for (const { message } of problems) tally.add('missing', basename(file), '', message)
      const short = (row) => ({ ...row, type: lastNames(row.type ?? ''), parameters: lastNames(row.parameters ?? '') })
      tally.rows(expected, new Map(rows.map((row) => [row.qualified_name, short(row)])))
    }
  }
}

const debian = ['protobuf-compiler', 'libprotobuf-dev']

export default [{ name: 'protobuf: descriptors', kind: 'real', debian, run: descriptors }]
