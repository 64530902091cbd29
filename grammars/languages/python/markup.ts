import { code, linkOrReference, reference } from '../../kit/markup/inline.js'
import type { Inline, Markup } from '../../model/index.js'

const DIRECTIVE = /^\.\. ([\w:-]+)::\s*(.*)$/
const FIELD = /^:(\w+)([^:`]*):(?:\s+(.*))?$/
const SECTION = /^(Args|Arguments|Parameters|Keyword Args|Attributes|Returns|Yields|Raises|Examples?|Deprecated):?$/
const SYMBOL_ROLE = /^(?:class|meth|func|attr|data|const|obj|exc|mod|member|any|type)$/
const CODE_ROLE = /^(?:code|file|envvar|option|command|program|samp|literal|kbd|math|mimetype|keyword)$/
const CODE_DIRECTIVE = /^(?:code|code-block|sourcecode|doctest)$/
const ADMONITION = /^(?:note|warning|caution|danger|important|tip|hint|attention|seealso)$/

const indentOf = (line: string) => line.search(/\S/)

/** The index after the lines that are indented under this one. */
function endOfBlock(lines: string[], index: number): number {
  const indent = indentOf(lines[index] ?? '')
  let end = index + 1
  for (let next = end; next < lines.length; next++) {
    const own = indentOf(lines[next] ?? '')
    if (own > indent) end = next + 1
    else if (own >= 0) break
  }
  return end
}

const fenced = (lines: string[]) => ['```', ...lines, '```']
const joined = (lines: string[]) => lines.join(' ').replace(/\s+/g, ' ').trim()

/** Turns directives, field lists and Google's and NumPy's sections into paragraphs, with the tags last. */
function prepare(text: string): string {
  const lines = text.split('\n')
  const body: string[] = []
  const tags: string[] = []
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]?.trim() ?? ''
    const takeBlock = (end = endOfBlock(lines, index)) => {
      const block = lines.slice(index + 1, end)
      index = end - 1
      return block
    }
    const [, directive, argument = ''] = DIRECTIVE.exec(line) ?? []
    const [, field, subject = '', note = ''] = FIELD.exec(line) ?? []
    const section = SECTION.exec(line)?.[1]?.toLowerCase().replace(' ', '-')
    const isUnderlined = /^\s*-{3,}$/.test(lines[index + 1] ?? '')
    if (directive) readDirective(directive, argument, takeBlock(), body, tags)
    else if (field === 'meta') tags.push(`@${subject.trim()}`)
    else if (field) tags.push(`@${field} ${joined([subject, note, ...takeBlock()])}`)
    else if (section && isUnderlined) tags.push(`@${section} ${joined(takeBlock(endOfSection(lines, index)).slice(1))}`)
    else if (section && line.endsWith(':')) tags.push(`@${section} ${joined(takeBlock(endOfGoogle(lines, index)))}`)
    else if (line.endsWith('::') && lines[index + 1]?.trim() === '')
      body.push(
        line.replace(/(\S)::$|\s*::$/, (_, last) => (last ? `${last}:` : '')),
        ...fenced(takeBlock()),
      )
    else if (line.startsWith('>>> ')) body.push(...fenced([line, ...takeBlock(endOfParagraph(lines, index))]))
    else body.push(lines[index] ?? '')
  }
  return [...body, '', ...tags].join('\n')
}

const endWhere = (lines: string[], from: number, ends: (line: string, index: number) => boolean) => {
  const end = lines.findIndex((line, index) => index > from && ends(line, index))
  return end < 0 ? lines.length : end
}
const endOfParagraph = (lines: string[], from: number) => endWhere(lines, from, (line) => line.trim() === '')
const endOfSection = (lines: string[], from: number) =>
  endWhere(
    lines,
    from,
    (line, index) => DIRECTIVE.test(line) || (/^\s*-{3,}$/.test(lines[index + 1] ?? '') && index > from + 1),
  )
/** A heading on a docstring's first line has no indentation to compare with the lines that follow. */
const endOfGoogle = (lines: string[], from: number) => Math.max(endOfBlock(lines, from), endOfParagraph(lines, from))

function readDirective(name: string, argument: string, block: string[], body: string[], tags: string[]): void {
  const [version = '', ...words] = argument.split(/\s+/)
  const note = joined([...words, ...block])
  if (name === 'deprecated') tags.push(`@deprecated ${/^v?\d/.test(version) ? note : joined([version, note])}`)
  else if (name === 'versionadded' || name === 'version-added') tags.push(`@since ${version}`)
  else if (name === 'versionchanged' || name === 'version-changed') tags.push(`@versionchanged ${version} ${note}`)
  else if (CODE_DIRECTIVE.test(name)) body.push(...fenced(block.filter((line) => !FIELD.test(line.trim()))))
  else if (ADMONITION.test(name)) {
    const title = name === 'seealso' ? 'See also' : name.charAt(0).toUpperCase() + name.slice(1)
    body.push('', `${title}: ${argument}`, ...block, '')
  } else tags.push(`@${name.replaceAll(':', '-')} ${joined([argument, ...block])}`)
}

function role(name: string, content: string, parse: (text: string) => Inline[]): Inline[] {
  const [, label, target = content] = /^(.*\S)\s+<([^<>]+)>$/.exec(content) ?? []
  if (name === 'pep' || name === 'rfc') return parse(label ?? `${name.toUpperCase()} ${target}`)
  if (!SYMBOL_ROLE.test(name)) return CODE_ROLE.test(name) ? [code(content)] : parse(label ?? target)
  const symbol = target.replace(/^[~!.]+/, '')
  const shown = label ?? (target.startsWith('~') ? symbol.slice(symbol.lastIndexOf('.') + 1) : symbol)
  return [target.startsWith('!') ? code(shown) : reference(symbol, [code(shown)])]
}

export const SPHINX: Markup = {
  prepare,
  tags: true,
  inline: [
    {
      pattern: /(?<!\w):(?:\w+:)?([\w-]+):`([^`]+)`/g,
      read: ([, name = '', text = ''], parse) => role(name, text, parse),
    },
    {
      pattern: /(?<!`)`([^`<>]*)<([^`<>\s]+)>`__?/g,
      read: ([, label = '', target = ''], parse) => [linkOrReference(target, parse(label.trim()))],
    },
    { pattern: /(?<![`\w])`([^`\s][^`]*)(?<!\s)`__?(?!\w)/g, read: ([, label = ''], parse) => parse(label) },
  ],
}

/** What a class's docstring says of each attribute: under `Attributes:` or `Args:`, or as `:ivar name:`. */
export function attributeNotes(docstring: string): Map<string, string> {
  const lines = docstring.split('\n')
  const notes = new Map<string, string>()
  let style: 'google' | 'numpy' | undefined
  let sectionEnd = 0
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index]?.trim() ?? ''
    if (/^(?:Args|Arguments|Attributes|Parameters):?$/.test(line)) {
      style = line.endsWith(':') ? 'google' : 'numpy'
      sectionEnd = style === 'google' ? endOfBlock(lines, index) : endOfSection(lines, index)
      continue
    }
    const entry = style === 'google' ? /^(\w+)(?: \(.*?\))?:(.*)$/ : /^(\w+)(?: ?:.*)?$/
    const [, name, note = ''] =
      /^:(?:ivar|cvar|var|param) (?:\S+ )?(\w+):(.*)$/.exec(line) ?? ((index < sectionEnd && entry.exec(line)) || [])
    if (!name) continue
    const end = endOfBlock(lines, index)
    notes.set(name, joined([note, ...lines.slice(index + 1, end)]))
    index = end - 1
  }
  return notes
}
