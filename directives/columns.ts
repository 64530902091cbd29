import { Fault } from './problem.js'
import type { InputOf, OutputOf, Shape } from './shapes.js'
import { isMap, mapOf, oneOf, readEntries, text, toggle, word } from './shapes.js'

export const COLUMN_KEYS = {
  name: { shape: text(), help: "Header text. Default: the field's name, capitalised." },
  field: { shape: word('field'), help: 'The field to show.' },
  template: {
    shape: text(),
    help: 'In place of `field`: markdown with `${field}` slots. What fills a slot stays text.',
  },
  values: {
    shape: mapOf(text()),
    help: 'A map of member name to markdown. Each name must exist. Other members show `field`, if there is one.',
  },
  format: {
    shape: oneOf('text', 'code', 'markdown', 'hex', 'binary', 'octal'),
    help: '`text`, `code`, `markdown`, `hex`, `binary` or `octal`.',
  },
  default: { shape: text(), help: 'Shown in an empty cell.' },
  align: { shape: oneOf('left', 'center', 'right'), help: '`left`, `center` or `right`.' },
  link: { shape: oneOf('source'), help: '`source` links the cell to its line in the repository.' },
  required: { shape: toggle, help: '`true` makes an empty cell a `missing-field` problem.' },
}

export type ColumnRequest = OutputOf<typeof COLUMN_KEYS>

export const column: Shape<string | InputOf<typeof COLUMN_KEYS>, ColumnRequest> = {
  placeholder: 'field',
  read(value, at, faults) {
    if (!isMap(value)) return { field: word('field').read(value, at, faults) }
    refuseShorthand(value)
    const before = faults.length
    const read = readEntries(COLUMN_KEYS, value, { noun: 'column key', prefix: `${at}.`, faults })
    const contents = ['field', 'template', 'values'].filter((key) => value[key] !== undefined)
    if (read.template !== undefined) checkSlots(read.template, `${at}.template`)
    if (contents.length === 1 || (contents.length === 2 && read.values) || faults.length > before) return read
    if (contents.length === 0 && read.name)
      throw new Fault('invalid-fence', `"name" is only the header. Say what the column shows, such as "field: value".`)
    const found = contents.length === 0 ? 'none' : contents.map((key) => `"${key}"`).join(' and ')
    throw new Fault('invalid-fence', `A column needs one of "field", "template" or "values", but has ${found}.`)
  },
}

/** `Code: value`, as if a column were its header and its field. */
function refuseShorthand(entries: Record<string, unknown>): void {
  const [[header = '', field] = []] = Object.entries(entries)
  if (typeof field !== 'string' || !Object.keys(entries).every((key) => /^\p{Lu}/u.test(key))) return
  if (Object.hasOwn(COLUMN_KEYS, header.toLowerCase()) && !/^[a-z][\w.]*$/.test(field)) return
  throw new Fault('invalid-fence', `A column is a field, or a map. Write: - { name: ${header}, field: ${field} }`)
}

/** A template with no slot would say the same in every row. */
function checkSlots(template: string, at: string): void {
  const [, braced, bare] = /\{\s*([a-z][\w.]*)\s*\}|\$([a-z]\w*)/.exec(template) ?? []
  const field = braced ?? bare
  if (field && !template.includes('${'))
    throw new Fault('invalid-fence', `The template has no slot. Write one as \${${field}}.`, at)
}
