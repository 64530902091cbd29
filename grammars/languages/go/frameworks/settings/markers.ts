// kubebuilder's markers: comment lines such as `+kubebuilder:default=2`, from which controller-gen writes a schema.

import { vocabulary } from '../../../../kit/rows/vocabulary.js'
import { splitList } from '../../../../kit/syntax/arguments.js'
import { fieldOf } from '../../../../kit/syntax/nodes.js'
import type { Member, Place, Source, Value } from '../../../../model/index.js'
import { asWritten, string } from '../../../../model/values.js'
import { siblingsOf } from '../../names/packages.js'
import { definitionOf } from '../../names/resolve.js'
import { core } from '../../nodes.js'
import type { Field } from '../../structs/structs.js'
import { listTag, tag } from '../../structs/tags.js'
import { tagDoubts } from '../tags.js'

const MARKER = vocabulary('marker', {
  modelled: 'default validation:Enum validation:items:Enum validation:Required validation:Optional',
  harmless: `validation:Min* validation:Max* validation:Exclusive* validation:MultipleOf validation:Pattern validation:Format
    validation:Type validation:UniqueItems validation:items:* validation:X* validation:EmbeddedResource validation:Schemaless
    validation:*OneOf pruning:* example title printcolumn* subresource* resource* object:* storageversion selectablefield*
    metadata* deprecatedversion* unservedversion skip* rbac* ac:* externalDocs*`,
  otherwise: ['default', 'required', 'choices'],
})

/** In controller-gen's order of precedence. */
const DEMANDS = [
  'kubebuilder:validation:Optional',
  'kubebuilder:validation:Required',
  'optional',
  'k8s:optional',
  'required',
  'k8s:required',
]

/** The markers in the comment lines above a node, by name. One blank line may separate them from the doc comment. */
function markersOn({ source, node }: Place): Map<string, string> {
  const markers = new Map<string, string>()
  for (let end = source.text.lastIndexOf('\n', node.startIndex); end > 0; ) {
    const start = source.text.lastIndexOf('\n', end - 1)
    const line = source.text.slice(start + 1, end).trim()
    if (line !== '' && !line.startsWith('//')) break
    const [, name, value = ''] = /^\/\/\s*\+([\w:]+?)(?::?=(.*))?$/.exec(line) ?? []
    if (name && !markers.has(name)) markers.set(name, value.trim())
    end = start
  }
  return markers
}

const unquoted = (text: string) => /^"(.*)"$|^`(.*)`$/.exec(text)?.slice(1).join('') ?? text

function markedDefault(text: string, { source, node }: Place): Value {
  const constant = /^ref\((.*)\)$/.exec(text)?.[1]
  if (constant) return source.evaluate(constant, node)
  if (/^[[{]/.test(text)) return asWritten(text)
  return /^(?:-?\d+|true|false)$/.test(text) ? source.evaluate(text, node) : string(unquoted(text))
}

/** In a file with markers, a field without `omitempty` is required, unless its package says the opposite. */
function requiresByDefault(source: Source): boolean {
  const optsOut = (text: string) => /\+kubebuilder:validation:Optional\b[\s\S]*^package /m.test(text)
  return source.text.includes('+kubebuilder:') && ![source, ...siblingsOf(source)].some(({ text }) => optsOut(text))
}

const hasMarkers = ({ text }: Source) => /\/\/\s*\+(?:kubebuilder:|default=|(?:k8s:)?required\b)/.test(text)

/** The facts that a field takes from its own markers and from those of its named type. */
export function markedFacts(member: Field): Pick<Member, 'default' | 'required' | 'choices' | 'doubts'> {
  const { source, typeNode, tags } = member
  if (tag(tags, 'json') === undefined) return {}
  const named = definitionOf(source, core(fieldOf(core(typeNode), 'element') ?? typeNode))
  const ofType = named?.source.memo(hasMarkers) ? markersOn(named) : []
  const own = source.memo(hasMarkers) ? markersOn(member) : new Map<string, string>()
  const markers = new Map([...ofType, ...own])
  const fallback = markers.get('kubebuilder:default') ?? markers.get('default')
  const listed = markers.get('kubebuilder:validation:Enum') ?? markers.get('kubebuilder:validation:items:Enum')
  const demand = DEMANDS.find((name) => own.has(name))
  const isOmitted = listTag(tags, 'json').options.some((option) => /^(?:omitempty|omitzero|inline)$/.test(option))
  const names = [...own.keys()].flatMap((name) => /^kubebuilder:(.*)/.exec(name)?.[1] ?? [])
  return {
    default: fallback === undefined ? undefined : markedDefault(fallback, member),
    required: demand?.endsWith('equired') || (source.memo(requiresByDefault) ? !demand && !isOmitted : undefined),
    choices:
      listed && !listed.startsWith('{')
        ? listed.split(';').map(choiceOf)
        : listed
          ? splitList(listed.slice(1, -1)).map(choiceOf)
          : undefined,
    doubts: tagDoubts(MARKER, member, names),
  }
}

const choiceOf = (text: string) => unquoted(text.trim()) || '""'
