import { createProcessor } from '@mdx-js/mdx'
import { expect, test } from 'vitest'
import { parsePage } from '../../src/markdown/parse-page.js'
import { readLead } from '../../src/names/lead.js'
import { NameIndex } from '../../src/names/name-index.js'

const MEMBERS = [
  'Dry',
  'retries',
  'server.port',
  'port',
  'MIN',
  'MAX',
  'on',
  'ON',
  '-o, --out',
  '-v',
  '<FILE>',
  '-wait',
]
const index = new NameIndex(MEMBERS.map((text) => [text, { text, owners: ['Pump'] }]))
const named = (nodes) => index.find(readLead(nodes)).flatMap(({ members }) => members)
const inlineOf = (markdown) => parsePage(`# ${markdown}\n\n[^1]: Note.\n\n[ref]: a.md`).children[0].children

test.each([
  ['[Dry](guide.md#dry)', 'Dry'],
  ['[`Dry`][ref]', 'Dry'],
  ['<a id="dry">Dry</a>', 'Dry'],
  ['<a name="dry"></a>**Dry**', 'Dry'],
  ['Dry<sup>1.2</sup>', 'Dry'],
  ['Dry[^1]', 'Dry'],
  ['Dry[^undefined]', 'Dry'],
  ['~~Dry~~ {#dry}', 'Dry'],
  ['Dry (since 2.0)', 'Dry'],
  ['Dry ![new](new.png) <Badge text="new" />', 'Dry'],
  ['✅``Dry``<br/>Whether it is dry.', 'Dry'],
  ['`Pump::Dry`', 'Dry'],
  ['Pump.DRY', 'Dry'],
  ['.Dry', 'Dry'],
  ['dry', 'Dry'],
  ['retries={int}', 'retries'],
  ['`retries?: number`', 'retries'],
  ['retries - how often', 'retries'],
  ['`server.port`', 'server.port'],
  ['`server.port.<name>`', 'server.port'],
  ['`${MAX}`', 'MAX'],
  ['`MIN`, `MAX`: the limits', 'MIN', 'MAX'],
  ['MAX is the most', 'MAX'],
  ['`--out <FILE>`', '-o, --out'],
  ['--out <FILE>', '-o, --out'],
  ['`--out`, `-o`', '-o, --out'],
  ['`-o FILE, --out FILE`', '-o, --out'],
  ['`--out=FILE (-o)`: unlike `-v`', '-o, --out'],
  ['`-o`<br>`--out`', '-o, --out'],
  ['`-o`', '-o, --out'],
  ['`--wait`', '-wait'],
  ['`[FILE]...`', '<FILE>'],
  ['ON', 'ON'],
])('%s names %s', (markdown, ...members) => {
  expect(named(inlineOf(markdown))).toEqual(members)
})

test.each([
  ['another owner', '`Valve::Dry`'],
  ['a longer key', '`client.port`'],
  ['a case that two members fit', 'On'],
  ['a short flag in another case', '`-V`'],
  ['a letter that another flag had', '`-o, --open`'],
  ['a longer flag', '`--out-dir`'],
  ['a phrase', 'Dry goods'],
  ['a mention', 'See `Dry`'],
])('%s names nothing', (_, markdown) => {
  expect(named(inlineOf(markdown))).toEqual([])
})

test('JSX elements are decoration too', () => {
  const [heading] = createProcessor().parse('# <a id="x"><code>Dry</code></a><sup>2</sup> <Badge />').children
  expect(named(heading.children)).toEqual(['Dry'])
})
