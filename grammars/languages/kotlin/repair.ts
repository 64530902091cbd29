import { blank, type Repair, withRepairs } from '../../kit/syntax/repairs.js'
import { endAnnotated } from './annotated.js'

const ARGUMENTS = String.raw`\((?:[^()]|\([^()]*\))*\)`
const ANNOTATION = String.raw`@[\w.]+(?:${ARGUMENTS})?`
/**
 * The grammar knows only `0b0` and `0b1`, so the rest are disguised as hexadecimal. Values are read from the original
 * text.
 */
const BINARY_PREFIX = /\b0[bB](?=[01])/g

/** Whether `by` at this offset is in the header of a class or object, and not in `val a: A by lazy { }`. */
function delegatesType(code: string, at: number): boolean {
  const before = code.slice(Math.max(0, at - 4000), at).replace(new RegExp(ARGUMENTS, 'g'), '')
  return /^(?:class|object)$/.test(before.match(/\b(?:class|object|val|var)\b|[{}=]/g)?.at(-1) ?? '')
}

/** Whether the `}` after this offset closes the body of a type that opens on the same line. */
function closesType(code: string, at: number): boolean {
  const line =
    code
      .slice(Math.max(0, at - 400), at)
      .split('\n')
      .at(-1) ?? ''
  const header = line.replace(/\{(?:[^{}]|\{[^{}]*\})*\}/g, '')
  // An enum entry's body counts too: `SHORT { override fun minutes() = 1 }`.
  return /(?<!::)\b(?:class|object|interface)\b[^{}]*\{[^{}]*$|\{ *override (?:fun|va[lr]) [^{}]*$/.test(header)
}

const REPAIRS: Repair[] = [
  [BINARY_PREFIX, () => '0x'],
  [/\bfun +interface\b/g, (found) => 'interface'.padEnd(found.length)],
  // The last member of `object A { val b = 1 }` needs a line end or a semicolon.
  [/(?<=[^\s;{,#]) (?= *\})/g, (found, code, at) => (closesType(code, at) ? ';' : found)],
  // A primary constructor on a line of its own.
  [
    new RegExp(
      String.raw`\bclass +\w+(?:<[^(){}=]*>)?(?:\s+(?:${ANNOTATION}|public|protected|private|internal|actual))*\s+constructor\b`,
      'g',
    ),
    (found) => found.replaceAll('\n', ' '),
  ],
  // `class A : B by b { }` is taken for a call of `b` with a lambda.
  [
    new RegExp(String.raw`\bby +[\w.]+(?:${ARGUMENTS})?(?=\s*\{)`, 'g'),
    (found, code, at) => (delegatesType(code, at) ? found.replace(/[^\s"#]/g, ' ').replace(/"+/g, blank) : found),
  ],
  // In a `when`, `in 1..2 ->` is taken to continue the line above.
  [/(?<=^[ \t]*)!?in(?= [^\n]*->)/gm, (found) => '0+'.padEnd(found.length)],
  [/(?<=^[ \t]*)(?:in|as|is)(?=[\d_])/gm, (found) => found.toUpperCase()],
  [/,(?=[\s#]*->)/g, blank],
  [/\.\.</g, () => '.. '],
  [/\$+(?=")/g, blank],
  // Context parameters become an annotation, so that the comment above them still reaches the declaration.
  [/(?<=^[ \t]*)context\([^()\n]*\)(?=\s+(?:@|[a-z]+ ))/gm, (found) => '@'.padEnd(found.length, 'c')],
  // The default of an annotation's parameter.
  [/(?<=[>y] ?= ?)\[[^[\]\n]*\]/g, (found) => '0'.padEnd(found.length)],
  // `by`, `as` and `as?` may start a line.
  [/\n(?=[ \t]*(?:by|as\??) )/g, (found, code, at) => (code[at - 1] === '#' ? found : ' ')],
  // A modifier's word as a name: `open = true`.
  [
    /\b(?:open|inner|inline|sealed|abstract|final|external|operator)(?=\(| = [^,\n]*\n(?!\s*\)))/g,
    (found) => found.toUpperCase(),
  ],
  // `A.B.() -> C`
  [/\b[A-Z]\w*(?:\.[A-Z]\w*)+(?=(?:<[^()\n]*>)?\.\()/g, (found) => found.replaceAll('.', '_')],
  // `a().b = c`
  [/=(?<=\)(?:(?:\?|!!)?\.\w+){1,9} [-+]?=)(?=\s)/g, (_, code, at) => (code[at - 1] === ' ' ? '+' : ' ')],
  [/^[\s\S]*/g, endAnnotated],
]

export const repair = (text: string): string =>
  withRepairs(text, REPAIRS).replace(/\$\{[^{}\n]*\}/g, (slot) => slot.replace(BINARY_PREFIX, '0x'))
