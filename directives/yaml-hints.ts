const mask = (quoted: string) => '_'.repeat(quoted.length)
export const quoted = (value: string) => (/["\\]/.test(value) ? `'${value.replaceAll("'", "''")}'` : `"${value}"`)

/** YAML's own messages name its grammar; authors need the cause in the line they typed, and that line fixed. */
export function explainYaml(cause: string, line: string): string {
  if (/^ *\t/.test(line)) return 'YAML does not allow tabs for indentation. Indent this line with spaces.'
  if (/[\u00a0\u3000]/.test(line)) return 'This line has a non-breaking or wide space. Retype it with plain spaces.'
  const unquoted = needsQuotes(line)
  if (unquoted) {
    const { start, value, why } = unquoted
    const fixed = line.slice(0, start) + quoted(value.trim()) + line.slice(start + value.trimEnd().length)
    return `In YAML a value that ${why} needs quotes. Write: ${fixed.trim()}`
  }
  if (/escape/i.test(cause))
    return `In double quotes YAML reads "\\" as an escape. Write: ${line.trim().replaceAll('"', "'")}`
  if (/^\s*\w+:[^\s]/.test(line)) return `YAML needs a space after the colon. Write: ${line.trim().replace(':', ': ')}`
  if (/^\s*\w+\s*=/.test(line))
    return `A request is YAML, with one option on each line. Write: ${line.trim().replace(/\s*=\s*("[^"]*"|\S*).*/, ': $1')}`
  if (/multiple documents/.test(cause)) return 'A request takes no "---" after it. Remove this line.'
  if (/Nested mappings/.test(cause)) return 'The next line is indented too far. Line it up with the key of this one.'
  if (/unique/.test(cause)) return `This key is given twice. Remove one, or make them a list: ${line.trim()}`
  const fix = 'Start each option in the first column, and line up the keys of a column after its "- ".'
  return `The request is not valid YAML. ${cause}. ${fix}`
}

function needsQuotes(line: string): { start: number; value: string; why: string } | undefined {
  const [, key = '', whole = ''] = /^(\s*(?:- +)?[\w.]+: +)(\S.*)$/.exec(line) ?? []
  const inBlock = (why: string) => ({ start: key.length, value: whole, why })
  if (/^[@*!%`&>|]\s*[^\s+-]|^[>|][+-]\S/.test(whole) || /^\[[^\]]*\]\(/.test(whole))
    return inBlock(`starts with "${whole[0]}"`)
  if (/^[^"'[{].*:(?: |$)/.test(whole)) return inBlock('holds ": "')

  const masked = line.replace(/".*?"|'.*?'/g, mask)
  const [, head = '', value = ''] = /^(.*?(?::|^\s*-|[[,])\s*)([@*!%`&>|](?:\$\{.*?\}|[^,\]}])*)/.exec(masked) ?? []
  const part = (start: number, { length }: string, why: string) => ({
    start,
    value: line.slice(start, start + length),
    why,
  })
  if (value.trim().length > 1) return part(head.length, value, `starts with "${value[0]}"`)
  const [, upTo, hashed = ''] = /^(.*[{[].*?: +)([^,:\]}]* #[^,\]}]*)/.exec(masked) ?? []
  if (upTo) return part(upTo.length, hashed, 'holds " #"')
  const [, before, slotted = ''] = /^(.*?[{,]\s*template: +)((?:[^,{}]*\$\{.*?\})+[^,}]*)/.exec(masked) ?? []
  return before ? part(before.length, slotted, 'holds braces') : undefined
}
