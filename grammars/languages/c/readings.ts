/**
 * C is valid only after preprocessing, so its grammar fails on most real headers. Taken apart, they parse: the code
 * without its directives and stray macros, and the directives without the code. Where a query asks for enums or
 * structs, the other declarations are left out too, since an error in them can't cost a match.
 */
import type { Reading, Source, Span } from '../../model/index.js'
import { scanOf } from './preprocessor/scan.js'
import { closing, spanOf, type Token, tokenize } from './preprocessor/tokens.js'
import { strayMacros } from './syntax/stray-macros.js'
import { isKeyword } from './syntax/words.js'

/** By the outermost node type of a pattern, the keywords of the declarations that can match it. */
const TAGS_BY_TYPE: [RegExp, string[]][] = [
  [/^enum/, ['enum']],
  [/^(?:struct_specifier|union_specifier|class_specifier|field_declaration)/, ['struct', 'union', 'class']],
]
const IS_CALLED = /^(?:function_de(?:clarator|finition)|call_expression)$/
/** The `f` of `f(x)`, but not the `int` of `int (*f)(x)`. */
const CALLED_NAME = /\b(?!(?:if|for|while|switch|return|sizeof)\b)\w+(?=\s*\((?![^()]{0,200}\)\s*\())/g
/** The `N` of `#define N 1`, but not the `F` of `#define F(x)`. */
const DEFINED_NAME = /\b(?<=#\s*define\s+)\w+(?![\w(])/g
const CPLUSPLUS = /^(?:class|namespace|template|::)$/

export function readingsOf(source: Source, patterns: string[]): Reading[] {
  // A pattern for `#if` needs the directives and the code together.
  if (patterns.some((pattern) => /preproc_(?:if|el|defined)/.test(pattern))) return []
  const types = patterns.map(outermostType).filter((type) => !type.startsWith('preproc_'))
  const directives = patterns.some((pattern) => pattern.includes('preproc_')) ? [directivesOf(source, patterns)] : []
  return types.length > 0 ? [...directives, codeOf(source, types, patterns)] : directives
}

/** `(type_definition (enum_specifier …))` counts as `enum_specifier`. Empty if the pattern names no useful type. */
function outermostType(pattern: string): string {
  const types = pattern.replace(/"(?:[^"\\]|\\.)*"|;.*/g, '').match(/\[|(?<=\(\s*)\w+/g) ?? []
  const [first = '', second = first] = types
  const isOptional = /\)\s*[?*]/.test(pattern)
  const type = /^(?:type_definition|declaration)$/.test(first) && !isOptional ? second : first
  // Without a body, `struct_specifier` also matches each use of the type.
  const matchesUses = type.endsWith('_specifier') && !/body:|enumerator|field_declaration/.test(pattern)
  return type === '[' || matchesUses ? '' : type
}

function needleOf(types: string[], patterns: string[]): RegExp | undefined {
  if (types.every((type) => IS_CALLED.test(type))) return CALLED_NAME
  const tags = types.map((type) => /^(struct|union|class)_/.exec(type)?.[1])
  const asksForName = (pattern: string) =>
    /name:\s*\(\w+\)\s*@/.test(pattern) && !/field_declaration\b|declarator|function_|enum|\)\s*[?*]/.test(pattern)
  if (tags.includes(undefined) || !patterns.every(asksForName)) return undefined
  // The `s` of `struct s {`.
  return new RegExp(String.raw`\b(?<=\b(?:${tags.join('|')})\s+)\w+(?=\s*(?:[{:]|final\b))`, 'g')
}

/** The characters of the text, with all but these spans blanked out. */
function keeping(text: string, spans: Span[]): string[] {
  const code = text.replace(/[^\n]/g, ' ').split('')
  for (const { startIndex, endIndex } of spans)
    for (let at = startIndex; at < endIndex; at++) code[at] = text.charAt(at)
  return code
}

function codeOf(source: Source, types: string[], patterns: string[]): Reading {
  const { code, comments } = source.memo(scanOf)
  const macros = strayMacros(code)
  const strays = new Set(macros.flat())
  const plain = code.filter((token) => !strays.has(token))
  const tags = types.map((type) => TAGS_BY_TYPE.find(([pattern]) => pattern.test(type))?.[1])
  const kept = tags.includes(undefined) ? plain : declarationsWith(plain, tags.flat())
  const isPragma = (span: Span) => source.text[span.startIndex] === '#'
  // A `.h` may hold C++.
  const grammar = source.language.grammar === 'c' && code.some(({ text }) => CPLUSPLUS.test(text)) ? 'cpp' : undefined
  return {
    name: 'code',
    code: keeping(source.text, [...kept, ...comments.filter((span) => !isPragma(span))]).join(''),
    grammar,
    leftOut: macros.filter(({ length }) => length > 1).map(spanOf),
    needle: needleOf(types, patterns),
    // The two grammars give a method's name different node types, and the query was written for the first.
    isComplete: types.every((type) => (grammar ? /^enum/ : /^(?:enum|function_)/).test(type)),
  }
}

/** The declarations with a body after one of these keywords, each from its `typedef` to its semicolon. */
function declarationsWith(code: Token[], tags: (string | undefined)[]): Token[] {
  const kept: Token[][] = []
  const next = (from: number, pattern: RegExp) => {
    let at = from
    while (at < code.length && !pattern.test(code[at]?.text ?? '')) at = closing(code, at) + 1
    return at
  }
  for (let index = 0; index < code.length; index++) {
    if (!tags.includes(code[index]?.text)) continue
    const open = next(index, /^[{}();=>]$/)
    if (code[open]?.text !== '{') continue
    let start = index
    while (isKeyword(code[start - 1]?.text ?? '')) start--
    index = next(closing(code, open) + 1, /^[;}]$/)
    kept.push(code.slice(start, index + 1))
  }
  return kept.flat()
}

function directivesOf(source: Source, patterns: string[]): Reading {
  const lines: Token[][] = []
  const comments: Token[] = []
  for (const token of tokenize(source.text, source)) {
    if (token.kind === 'comment') comments.push(token)
    else if (token.startsLine) lines.push([token])
    else lines.at(-1)?.push(token)
  }
  const kept = lines.filter(([hash, keyword]) => hash?.text === '#' && !/^(?:if|el|endif)/.test(keyword?.text ?? 'if'))
  const code = keeping(source.text, kept.map(spanOf))
  for (const { startIndex, endIndex, text } of comments) {
    // The grammar ends a macro's body at its first comment, so comments inside a directive are removed.
    const isInside = code[startIndex] === '/'
    for (let at = startIndex; at < endIndex; at++) code[at] = isInside ? ' ' : text.charAt(at - startIndex)
  }
  const needle = patterns.every((pattern) => outermostType(pattern) === 'preproc_def') ? DEFINED_NAME : undefined
  return { name: 'directives', code: code.join(''), leftOut: [], needle }
}
