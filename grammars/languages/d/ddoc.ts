import { code, linkOrReference, reference } from '../../kit/markup/inline.js'
import type { Inline, Markup } from '../../model/index.js'

/** Ddoc's standard sections, which become tags. */
const SECTION =
  /^[ \t]*(Params|Returns|Throws|See_Also|Examples?|Deprecated|Version|Authors?|Bugs|Date|History|License|Copyright|Standards|Macros):[ \t]*/gim
/** `$(NAME arguments)`, with parentheses nested twice at most. */
const MACRO = /\$\((\w+)\s*((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)/g
const MARKS: Record<string, string> = { LPAREN: '(', RPAREN: ')', DOLLAR: '$', COMMA: ',', TILDE: '~', BR: ' ' }

function prepare(written: string): string {
  const hasGutter = written
    .split('\n')
    .slice(1)
    .every((line) => /^\s*(?:\+|$)/.test(line))
  return (hasGutter ? written.replace(/^[ \t]*\++ ?/gm, '') : written)
    .replace(/^[ \t]*-{3,}[ \t]*$/gm, '```')
    .replace(SECTION, (_, name: string) => `@${name.toLowerCase()} `)
}

/** A project's own macro is unknown, so it expands to its argument. */
function expand(name: string, content: string, parse: (text: string) => Inline[]): Inline[] {
  const [first = '', ...rest] = content.split(/,\s*/)
  if (/^(?:D|D_INLINECODE|D_PARAM|D_KEYWORD|D_PSYMBOL|TT)$/.test(name)) return [code(content)]
  if (name === 'B' || name === 'I') return [{ type: name === 'B' ? 'strong' : 'emphasis', children: parse(content) }]
  if (name === 'LREF' || name === 'REF') return [reference([...rest, first].join('.'))]
  const scheme = name.startsWith('HTTP') ? `${name.toLowerCase()}://` : ''
  if (/^(?:LINK2?|HTTPS?)$/.test(name)) return [linkOrReference(scheme + first, parse(rest.join(', ')))]
  return parse(content || (Object.hasOwn(MARKS, name) ? (MARKS[name] ?? '') : name))
}

export const DDOC: Markup = {
  prepare,
  tags: true,
  inline: [{ pattern: MACRO, read: ([, name = '', content = ''], parse) => expand(name, content, parse) }],
}
