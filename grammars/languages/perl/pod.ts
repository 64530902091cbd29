import type { Node } from 'web-tree-sitter'
import { code, linkOrReference, text } from '../../kit/markup/inline.js'
import type { Inline, Markup, Source } from '../../model/index.js'
import { isInFirstPackage } from './syntax.js'

const ENTITIES = new Map(Object.entries({ lt: '<', gt: '>', verbar: '|', sol: '/', amp: '&', quot: '"' }))
const unescaped = (inner: string) => inner.replace(/E<(\w+)>/g, (all, name) => ENTITIES.get(name) ?? all)

function formatted(letter: string | undefined, inner: string, parse: (text: string) => Inline[]): Inline[] {
  if (letter === 'C' || letter === 'F') return [code(unescaped(inner).replace(/[BI]<([^<>]*)>/g, '$1'))]
  if (letter === 'B' || letter === 'I')
    return [{ type: letter === 'B' ? 'strong' : 'emphasis', children: parse(inner) }]
  if (letter === 'E') return [text(unescaped(`E<${inner}>`))]
  if (letter !== 'L') return letter === 'S' ? parse(inner) : []
  const [target = '', label = ''] = inner.split('|').reverse()
  return [linkOrReference(unescaped(target).replace(/^\/|"/g, ''), parse(label))]
}

export const POD: Markup = {
  inline: [
    {
      pattern: /(?<![A-Z])([BCFILS])<<+ (.{1,500}?) >>+/g,
      read: ([, letter, inner = ''], parse) => formatted(letter, inner, parse),
    },
    {
      pattern: /(?<![A-Z])([BCEFILSXZ])<((?:[A-Z]<[^<>]*>|(?![A-Z]<)[^>]){0,500})>/g,
      read: ([, letter, inner = ''], parse) => formatted(letter, inner, parse),
    },
  ],
}

/** The name in `new`, `C<< $kiln->fire($cone) >>` or `$ok = fire()`; undefined for a prose heading. */
function subjectOf(heading: string): string | undefined {
  const plain = unescaped(heading)
    .replace(/X<[^>]*>|[BCI]<+ ?|(?<![-=])>+/g, '')
    .trim()
  return /^(?:[^=]*= *)?(?:[$\w:]+->|(?:\w+::)+)?([$@%]?\w+) *(?:\(.*|[$@%[].*|;)?$/.exec(plain)?.[1]
}

/** The prose under each heading or item that names something. Consecutive items share the text after the last. */
function entriesOf(source: Source): Map<string, string> {
  const entries = new Map<string, string>()
  let waiting: string[] = []
  for (const [, command = '', heading = '', body = ''] of source.text.matchAll(
    /^=(\w+) *(.*)\n?((?:(?!=[a-z]).*\n|(?!=[a-z]).+$)*)/gm,
  )) {
    const name = /^(?:head[2-4]|item|method|func|attr)$/.test(command)
      ? subjectOf(heading.replace(/^\* */, ''))
      : undefined
    const prose = body
      .split(/\n\s*\n/)
      .map((part) => part.replace(/^\n/, ''))
      .filter((part) => /^\S/.test(part))
      .join('\n\n')
    waiting = name ? [...waiting, name] : []
    if (!prose) continue
    for (const subject of waiting) if (!entries.has(subject)) entries.set(subject, prose)
    waiting = []
  }
  return entries
}

/** Where a file has several packages, its POD is about the first. */
export function podFor(source: Source, node: Node, name: string): string | undefined {
  return isInFirstPackage(source, node) ? source.memo(entriesOf).get(name) : undefined
}
