// A messy hand-kept table, and random edits of its source. Each piece of the author's text is a word of its own, such
// as `q12q`, so that it can be followed through a sync.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { openProject, region } from '../stored/pages.js'
import { seeded } from '../support/hazards.js'

const NAMES = ['Paper', 'Glass', 'Metal', 'Card', 'Foil', 'Cork', 'PaperCup']
const MINE = /q\d+q/g
const pick = fc.constantFrom

const NAME_CELLS = [
  'N',
  'N',
  '`N`',
  '**N**',
  '[N](@.md)',
  '[`N`][@]',
  '<a id="@">N</a>',
  'N<sup>@</sup>',
  'N[^@]',
  '`Bin::N`',
  'N (@)',
]
const VALUE_CELLS = ['V', 'V', 'V', '`V`', 'V[^@]', '[V](@.md)', '**V**<sup>@</sup>', 'V ![@](a.png)', 'V (@)']
const COMMENT_CELLS = ['C', 'C', 'C[^@]', 'C<sup>@</sup>', '![@](a.png) C', 'Press <kbd title="@">F1</kbd>. C']
const NOTES = ['', '@', '*@* \\| `a`', '以下@です。', '[@](a.md)']
const OWN_ROWS = [
  '| Light @ goods |',
  '| *@* | |',
  '| **@** | |',
  '| これは@です。 | |',
  'Ask @ about it.',
  'Use @ | or not.',
  '| [Gone](@.md) | @ |',
]

const member = fc.record({
  name: pick(...NAME_CELLS),
  value: pick(...VALUE_CELLS),
  comment: pick(...COMMENT_CELLS),
  note: pick(...NOTES),
  // An author's number, which is among the values of the enum.
  floor: fc.nat(3),
  above: fc.option(pick(...OWN_ROWS), { freq: 2 }),
})
const layout = fc.record({
  columns: pick(['name', 'value'], ['value', 'name'], ['value', 'name', 'comment'], ['name', 'comment'], ['name']),
  options: pick('', '\nsort: keep', '\nsort: -value', '\nextra: [Gone]'),
  hasNotes: fc.boolean(),
  hasFloor: fc.boolean(),
  isShuffled: fc.boolean(),
  dropsValue: fc.boolean(),
  lineEnd: pick('\n', '\r\n'),
})

const sourceOf = (names, edited = []) =>
  `enum Bin {\n${names.map((name) => `/// ${edited.includes(name) ? 'New' : 'Old'} text ${NAMES.indexOf(name)}.\n${name},\n`).join('')}}`

function pageOf(names, members, { columns, options, hasNotes, hasFloor, isShuffled, dropsValue, lineEnd }) {
  const shown = [
    ...columns.filter((column) => !dropsValue || column !== 'value'),
    ...(hasFloor ? ['floor'] : []),
    ...(hasNotes ? ['note'] : []),
  ]
  const rows = names.map((name, index) => {
    const cells = members[index]
    const filled = {
      ...cells,
      name: cells.name.replace('N', name),
      value: cells.value.replace('V', index),
      comment: cells.comment.replace('C', `Old text ${NAMES.indexOf(name)}.`),
    }
    return [cells.above, `| ${shown.map((column) => filled[column]).join(' | ')} |`].filter(Boolean)
  })
  const table = [
    `| ${shown.join(' | ')} |`,
    `|${'-|'.repeat(shown.length)}`,
    ...(isShuffled ? rows.toReversed() : rows).flat(),
  ]
  let count = 0
  const text = table.join('\n').replaceAll('@', () => `q${count++}q`)
  const definitions = [...text.matchAll(/(?<=\])\[q\d+q\]|\[\^q\d*[02468]q\]/g)].map(([label]) => `\n${label}: a.md\n`)
  return (region(`file: e.rs\ncolumns: [${columns}]${options}`, text) + definitions.join('')).replaceAll('\n', lineEnd)
}

/** For each word of the author's, the member on its line and the subheading above it; and each member's floor. */
function placesIn(markdown) {
  const [header, , ...lines] = markdown.split(/\r?\n\r?\n/)[1].split(/\r?\n/)
  const floorAt = header.split('|').findIndex((cell) => cell.trim() === 'floor')
  const places = {}
  let subheading = 'none'
  for (const line of lines) {
    const name = NAMES.find((one) => new RegExp(`\\b${one}\\b`).test(line))
    if (!name && !line.includes('Gone')) subheading = line.match(MINE)?.[0]
    for (const word of line.match(MINE) ?? []) places[word] = `${name} under ${line.includes('Gone') || subheading}`
    if (name && floorAt > 0 && line.split(/(?<!\\)\|/)[floorAt].trim())
      places[`floor of ${name}`] = line.split(/(?<!\\)\|/)[floorAt].trim()
  }
  return places
}

test("sync keeps each piece of the author's text beside its member, or leaves the page and says why", async () => {
  const files = {}
  const { sync, check } = await openProject(files)
  const names = fc.shuffledSubarray(NAMES, { minLength: 2 })
  const outcomes = { written: 0, refused: 0 }
  fc.assert(
    fc.property(
      names,
      names,
      fc.subarray(NAMES),
      fc.array(member, { minLength: 7, maxLength: 7 }),
      layout,
      (before, after, edited, members, form) => {
        const markdown = pageOf(before, members, form)
        files['e.rs'] = sourceOf(after, edited)
        const { text, problems } = sync(markdown)
        if (text === markdown) {
          expect(problems.length > 0).toBe(check(markdown).length > 0)
          outcomes.refused += Math.min(problems.length, 1)
          return
        }
        outcomes.written++
        // A column that agrees with the values in every row is theirs, by the contract.
        const isRenamed = text.includes('| Value |') && !text.includes('floor')
        if (isRenamed && form.hasFloor)
          for (const [index, name] of before.entries()) expect(members[index].floor).toBe(after.indexOf(name))
        else expect(placesIn(text)).toEqual(placesIn(markdown))
        for (const name of after)
          expect(text.split('\n').filter((line) => new RegExp(`\\b${name}\\b`).test(line))).toHaveLength(1)
        expect(sync(text).text).toBe(text)
        // All that can remain is rows that have left the source, with the author's text.
        for (const { message } of check(text)) expect(message).not.toMatch(/missing|changed|order/)
      },
    ),
    seeded(150),
  )
  expect(outcomes.written).toBeGreaterThan((3 * outcomes.refused) / 2)
  expect(outcomes.refused).toBeGreaterThan(0)
})

test('a table that only sync has written always follows its source', async () => {
  const files = {}
  const { settle } = await openProject(files)
  const names = fc.shuffledSubarray(NAMES, { minLength: 1 })
  const request = fc
    .tuple(
      pick(
        '',
        '\ncolumns: [name]',
        '\ncolumns: [value, name]',
        '\ncolumns: [value, comment]',
        '\ncolumns: [{ field: name, link: source }, line]',
      ),
      pick('', '\nas: list', '\nas: sections', '\ngroup_by: parent'),
    )
    .map((parts) => `file: e.rs${parts.join('')}`)
  fc.assert(
    fc.property(names, names, fc.subarray(NAMES), request, (before, after, edited, body) => {
      fc.pre(before.some((name) => after.includes(name)))
      files['e.rs'] = sourceOf(before)
      const old = settle(region(body))
      files['e.rs'] = sourceOf(after, edited)
      expect(settle(old)).toBe(settle(region(body)))
    }),
    seeded(30),
  )
})
