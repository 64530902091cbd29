import type { Node } from 'web-tree-sitter'
import { fieldOf } from '../../../../kit/syntax/nodes.js'
import type { Facts, Source } from '../../../../model/index.js'
import { string, stringOf } from '../../../../model/values.js'
import { type LibraryCall, libraryCalls } from '../../names/calls.js'
import { importersOf, importsOf } from '../../names/imports.js'
import { typeOfValue } from '../../names/methods.js'
import { openWhere, packageWhere } from '../../names/packages.js'
import { definitionOf } from '../../names/resolve.js'
import { argumentsOf, core, elementsOf, isExported } from '../../nodes.js'
import { type Field, type Struct, structOf } from '../../structs/structs.js'
import { listTag, tag } from '../../structs/tags.js'

/** How a library fills a struct from the environment. */
export interface Environment {
  /** Stands before every variable. */
  prefix: string
  read(field: Field): Pick<Facts, 'env' | 'default' | 'required' | 'hidden'> & { innerPrefix: string }
}

const LOADERS = /^(?:envconfig\.(?:Must)?Process|env\.Parse\w*)$/
const loaders = (source: Source) => libraryCalls(source, LOADERS)
const hasLoader = (text: string) =>
  /\/env(?:config)?(?:\/v\d+)?"|envconfig\./.test(text) && /\.(?:Parse|(?:Must)?Process)/.test(text)

const inputsOf = ({ node }: LibraryCall): Node[] => [fieldOf(node, 'operand') ?? argumentsOf(node)].flat()

/** The calls that load a struct, in its package or else in those that import it. */
function loadersOf(struct: Struct): LibraryCall[] {
  const loads = (call: LibraryCall) => {
    const { source, node } = call
    const [typeArgument] = /\[/.test(node.text.split('(')[0] ?? '') ? node.descendantsOfType('type_elem') : []
    const named = typeArgument?.firstNamedChild ?? fieldOf(fieldOf(node, 'function'), 'index')
    const types = named ? [{ source, node: named }] : inputsOf(call).map((input) => typeOfValue(source, input))
    return types.some((type) => structOf(type) === struct)
  }
  const among = (files: Source[]) => files.flatMap((file) => file.memo(loaders)).filter(loads)
  const near = among(packageWhere(struct.source, hasLoader))
  return near.length > 0 || !isExported(struct.name)
    ? near
    : among(openWhere(struct.source, importersOf(struct.source), hasLoader))
}

/** `fields` are those of the struct and of all that it holds. */
export function environmentOf(struct: Struct, fields: Field[]): Environment | undefined {
  const has = (...keys: string[]) => fields.some(({ tags }) => keys.some((key) => tag(tags, key) !== undefined))
  const imports = importsOf(struct.source).some(({ path }) => /(?:envconfig|caarlos0\/env)/.test(path))
  if (!imports && !has('env', 'envconfig', 'split_words', 'envDefault', 'default', 'required')) return undefined
  const calls = loadersOf(struct)
  const byEnvconfig = calls.length > 0 ? calls[0]?.name.startsWith('envconfig') : has('envconfig', 'split_words')
  if (byEnvconfig && !has('env')) return envconfig(calls)
  return calls.length > 0 || has('env') ? envTags(calls) : undefined
}

/** A prefix that is computed, or that differs between calls, is shown as a slot. */
function prefixOf(prefixes: { source: Source; node?: Node }[]): string {
  const texts = new Set(prefixes.map(({ source, node }) => (node ? stringOf(source.evaluate(node)) : '')))
  return texts.size > 1 || texts.has(undefined) ? '<prefix>' : ([...texts][0] ?? '')
}

const isTrue = (text = '') => /^(?:1|t|T|true|True|TRUE)$/.test(text)

/** kelseyhightower/envconfig */
function envconfig(calls: LibraryCall[]): Environment {
  const prefix = prefixOf(calls.map((call) => ({ source: call.source, node: inputsOf(call)[0] })))
  return {
    prefix: prefix && `${prefix === '<prefix>' ? prefix : prefix.toUpperCase()}_`,
    read({ name, tags, embedded }) {
      const words = isTrue(tag(tags, 'split_words'))
        ? (name.match(/[^A-Z]+|[A-Z]+(?=[A-Z][^A-Z])|[A-Z][^A-Z]+|[A-Z]+/g) ?? [])
        : [name]
      const env = (tag(tags, 'envconfig') || words.join('_')).toUpperCase()
      const fallback = tag(tags, 'default')
      const hidden = isTrue(tag(tags, 'ignored'))
      return {
        env: hidden ? undefined : env,
        hidden,
        default: fallback ? string(fallback) : undefined,
        required: isTrue(tag(tags, 'required')) && !fallback,
        innerPrefix: embedded ? '' : `${env}_`,
      }
    },
  }
}

function optionOf(call: LibraryCall, name: string): { source: Source; node?: Node } {
  const { source } = call
  const last = inputsOf(call)
    .slice(call.name.startsWith('env.ParseAs') ? 0 : 1)
    .at(-1)
  const options = last && core(definitionOf(source, last)?.value ?? last)
  if (options?.type !== 'composite_literal') return { source, node: options }
  return { source, node: elementsOf(options).find(({ key }) => key?.text === name)?.value }
}

/** caarlos0/env. cleanenv and sethvargo/go-envconfig use its `env` tag too, so their spellings are read as well. */
function envTags(calls: LibraryCall[]): Environment {
  const own = calls.filter(({ name }) => name.startsWith('env.'))
  const option = (name: string) => own.map((call) => optionOf(call, name))
  const isSet = (name: string) => option(name).some(({ node }) => node?.text === 'true')
  const renamed = (name: string, usual: string) => prefixOf(option(name)).replace('<prefix>', '') || usual
  const envTag = renamed('TagName', 'env')
  const defaultTag = renamed('DefaultValueTagName', 'envDefault')
  const prefixTag = renamed('PrefixTagName', 'envPrefix')
  const [byName, allRequired] = [isSet('UseFieldNameByDefault'), isSet('RequiredIfNoDef')]
  return {
    prefix: prefixOf(option('Prefix')),
    read({ name: fieldName, tags }) {
      const { name, options } = listTag(tags, envTag)
      const inline = (pattern: RegExp) => pattern.exec(tag(tags, envTag) ?? '')?.[1]
      const fallback = tag(tags, defaultTag) ?? tag(tags, 'env-default') ?? inline(/,\s*default=(.*)/)
      const hidden = name === '-' || options.includes('-')
      const env = hidden ? '' : name || (byName ? fromFieldName(fieldName) : '')
      const demanded = allRequired || options.includes('required') || isTrue(tag(tags, 'env-required'))
      return {
        env: env || undefined,
        hidden,
        default: fallback === undefined ? undefined : string(fallback),
        required: env !== '' && ((demanded && fallback === undefined) || (options.includes('notEmpty') && !fallback)),
        innerPrefix: tag(tags, prefixTag) ?? tag(tags, 'env-prefix') ?? inline(/,\s*prefix=([^,]*)/) ?? '',
      }
    },
  }
}

/** The library never starts a word at the last letter: `PointX` is `POINTX`. */
const fromFieldName = (name: string) =>
  name.replace(/_|(?<=.)(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu}.)/gu, (found) => (found ? '' : '_')).toUpperCase()
