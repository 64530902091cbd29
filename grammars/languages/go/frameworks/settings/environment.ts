import type { Node } from 'web-tree-sitter'
import { doubtAt } from '../../../../kit/rows/vocabulary.js'
import type { Doubt, Member, Source } from '../../../../model/index.js'
import { known, plainText, string, stringOf } from '../../../../model/values.js'
import { type LibraryCall, libraryCalls } from '../../names/calls.js'
import { importsOf } from '../../names/imports.js'
import { siblingsOf } from '../../names/packages.js'
import { definitionOf } from '../../names/resolve.js'
import { core, elementsOf } from '../../nodes.js'
import type { Field, Struct } from '../../structs/structs.js'
import { listTag, tag } from '../../structs/tags.js'
import { ENV_OPTION, ENV_SETTING, tagDoubts } from '../tags.js'
import { callsFilling, inputsOf } from './decoders.js'

/** How a library fills a struct from the environment. */
export interface Environment {
  /** The prefix of every variable. */
  prefix: string
  /** The keys of tags that the program has chosen for itself. */
  ownTags?: string[]
  read(field: Field): Pick<Member, 'env' | 'default' | 'required' | 'hidden' | 'doubts'> & {
    /** The prefix of the nested struct's variables; `false` if no variable reaches that struct. */
    innerPrefix: string | false
    /** A tag says that the field holds a struct with variables. */
    nests?: boolean
  }
}

const CLEANENV = ['env-default', 'env-required', 'env-prefix', 'env-description']
const LOADERS = /^(?:envconfig\.(?:Must)?Process(?:With)?|env\.Parse\w*)$/
const loaders = (source: Source) => libraryCalls(source, LOADERS)
const hasLoader = (text: string) =>
  /\/env(?:config)?(?:\/v\d+)?"|envconfig\./.test(text) && /\.(?:Parse|(?:Must)?Process)/.test(text)

/** `fields` includes the fields of nested structs. */
export function environmentOf(struct: Struct, fields: Field[]): Environment | undefined {
  const has = (...keys: string[]) => fields.some(({ tags }) => keys.some((key) => tag(tags, key) !== undefined))
  const imports = importsOf(struct.source).some(({ path }) => /(?:envconfig|caarlos0\/env)/.test(path))
  if (!imports && !has('env', 'envconfig', 'split_words', 'envDefault', 'default', 'required', ...CLEANENV))
    return undefined
  const calls = callsFilling(struct, loaders, hasLoader)
  const byEnvconfig = calls.length > 0 ? calls[0]?.name.startsWith('envconfig') : has('envconfig', 'split_words')
  if (byEnvconfig && !has('env')) return envconfig(calls)
  return calls.length > 0 || has('env', ...CLEANENV) ? envTags(struct, calls, has(...CLEANENV)) : undefined
}

/** A prefix that is computed, or that differs between calls, is shown as `<prefix>`. */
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
      // `APIKeyFile` gives `API`, `Key`, `File`.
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

function optionsOf(call: LibraryCall): Node | undefined {
  const { source } = call
  const last = inputsOf(call)
    .slice(call.name.startsWith('env.ParseAs') ? 0 : 1)
    .at(-1)
  return last && core(definitionOf(source, last)?.value ?? last)
}

function optionDoubts(call: LibraryCall): Doubt[] {
  const options = optionsOf(call)
  const elements = options?.type === 'composite_literal' ? elementsOf(options) : []
  return elements.flatMap(({ key, value }) => {
    const [name, place] = [key?.text ?? '', { source: call.source, node: value }]
    const isComputed = /TagName$|^(?:RequiredIf|UseField)/.test(name) && !known(call.source.evaluate(value))
    if (name === 'Lookuper' && /\.(?:Os|Map)Lookuper\(/.test(value.text) && !value.text.includes('Prefix')) return []
    return isComputed
      ? doubtAt(place, `"${name}" is computed`, ['env', 'default', 'required'])
      : tagDoubts(ENV_SETTING, place, [name])
  })
}

/** Whether any file that loads or declares the struct gives this field a value, as in `Spare: &Bellows{}`. */
function isAssigned({ name, source }: Field, calls: LibraryCall[]): boolean {
  const assigns = new RegExp(String.raw`\.${name}\s*=[^=]|\b${name}:\s`)
  return [source, ...calls.map((call) => call.source)].some((file) =>
    [file, ...siblingsOf(file)].some(({ text }) => assigns.test(text)),
  )
}

function optionOf(call: LibraryCall, name: string): { source: Source; node?: Node } {
  const { source } = call
  const options = optionsOf(call)
  if (options?.type !== 'composite_literal') return { source, node: options }
  return { source, node: elementsOf(options).find(({ key }) => key?.text === name)?.value }
}

/** caarlos0/env. cleanenv and sethvargo/go-envconfig use its `env` tag too, so their spellings are read as well. */
function envTags(struct: Struct, calls: LibraryCall[], hasCleanenvTags: boolean): Environment {
  const own = calls.filter(({ name }) => name.startsWith('env.'))
  const option = (name: string) => own.map((call) => optionOf(call, name))
  const isSet = (name: string) =>
    option(name).some(({ source, node }) => node && plainText(source.evaluate(node)) === 'true')
  const renamed = (name: string, usual: string) => prefixOf(option(name)).replace('<prefix>', '') || usual
  const envTag = renamed('TagName', 'env')
  const defaultTag = renamed('DefaultValueTagName', 'envDefault')
  const prefixTag = renamed('PrefixTagName', 'envPrefix')
  const [byName, allRequired] = [isSet('UseFieldNameByDefault'), isSet('RequiredIfNoDef')]
  const isCleanenv = hasCleanenvTags || importsOf(struct.source).some(({ path }) => path.endsWith('/cleanenv'))
  const shared = [...own, ...calls.filter(({ name }) => name.endsWith('.ProcessWith'))].flatMap(optionDoubts)
  return {
    prefix: prefixOf(option('Prefix')),
    ownTags: [envTag, defaultTag, prefixTag],
    read(field) {
      const { name: fieldName, tags } = field
      const { name, options } = listTag(tags, envTag)
      const inline = (pattern: RegExp) => pattern.exec(tag(tags, envTag) ?? '')?.[1]
      const fallback = tag(tags, defaultTag) ?? tag(tags, 'env-default') ?? inline(/,\s*default=(.*)/)
      const hidden = name === '-' || options.includes('-')
      const env = hidden ? '' : name || (byName ? fromFieldName(fieldName) : '')
      const demanded = allRequired || options.includes('required')
      const innerPrefix = tag(tags, prefixTag) ?? tag(tags, 'env-prefix') ?? inline(/,\s*prefix=([^,]*)/)
      // cleanenv never looks behind a pointer, and caarlos0/env only where it is not nil or has `init`.
      const isSkipped =
        field.type?.startsWith('*') &&
        (isCleanenv || (own.length > 0 && !options.includes('init') && !isAssigned(field, own)))
      // All that follows `default=` is the default, and cleanenv lists further variables.
      const flags = options
        .slice(0, options.findIndex((option) => option.startsWith('default=')) + 1 || undefined)
        .filter((option) => !/^[A-Z\d_]+$/.test(option))
      return {
        env: env || undefined,
        hidden,
        default: fallback === undefined ? undefined : string(fallback),
        // cleanenv asks only whether the tag is there, and before it applies a default.
        required:
          tag(tags, 'env-required') !== undefined ||
          (env !== '' && ((demanded && fallback === undefined) || (options.includes('notEmpty') && !fallback))),
        innerPrefix: !isSkipped && (innerPrefix ?? ''),
        nests: innerPrefix !== undefined && !isSkipped,
        doubts: [...shared, ...tagDoubts(ENV_OPTION, field, flags)],
      }
    },
  }
}

/** The library never starts a word at the last letter: `PointX` is `POINTX`. */
const fromFieldName = (name: string) =>
  name.replace(/_|(?<=.)(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu}.)/gu, (found) => (found ? '' : '_')).toUpperCase()
