// A member that differs in kind from the documented ones is no drift. Each case has a twin that is reported.
import { expect, test } from 'vitest'
import { report } from '../../cli/scan-report.js'
import { list, scan } from './support.js'

const KEYS = ['maxHeat', 'fanSpeed', 'doorType', 'rackCount', 'lampMode', 'steamLevel']
const USE = `bake(${[...KEYS, 'coneSize', 'legacyCone', 'cone', 'coneA', 'coneB', 'coneC'].map((key) => `oven.${key}`)})\n`
const oven = (last, others, above = '') => ({
  'oven.ts': `export interface Oven {\n${KEYS.map((key) => `${above}  ${key}?: number\n`).join('')}  ${last}\n}\n${USE}`,
  'a.md': list(...KEYS),
  ...others,
})
const CONE = 'coneSize?: number'
const COMMENT = '  /** Text. */\n'
const found = async (files) => (await scan(files)).found
const missing = async (files) => (await found(files)).flatMap((one) => one.missing)
const symbols = async (files) => (await found(files)).map(({ request }) => request.symbol ?? request.of)

const flags = (attribute) => ({
  'a.rs': `#[derive(clap::Parser)]\nstruct Args {\n${['heat', 'fan', 'door', 'rack'].map((name) => `  #[arg(long)]\n  ${name}: bool,\n`).join('')}  #[arg(${attribute})]\n  cone: bool,\n}\n`,
  'a.md': list('--heat', '--fan', '--door', '--rack'),
})
const MANUAL = { 'manual.md': list(...KEYS, 'coneSize') }

test.each([
  ['alone has no comment', oven(CONE, {}, COMMENT), oven(COMMENT + CONE, {}, COMMENT)],
  ['alone is required', oven('coneSize: number'), oven(CONE)],
  ['is named as legacy', oven('legacyCone?: number'), oven(CONE)],
  ['is called experimental', oven(`/** An experimental size. */\n${CONE}`), oven(`/** A size. */\n${CONE}`)],
  ['is tagged internal', oven(`/**\n * A size.\n * @internal\n */\n${CONE}`), oven(`/**\n * A size.\n */\n${CONE}`)],
  [
    'the page has in code',
    oven('cone?: number', { 'a.md': `${list(...KEYS)}\nPass \`{ cone, rack }\`.\n` }),
    oven('cone?: number'),
  ],
  ['some builds hide', flags('long, hide = !cfg!(windows)'), flags('long, hide = false')],
  [
    'the changelog retires',
    oven(CONE, { 'CHANGELOG.md': '- `coneSize` and `coneType` are deprecated.\n' }),
    oven(CONE, { 'CHANGELOG.md': '- Add `coneSize`. `coneType` is deprecated.\n' }),
  ],
  [
    'a README leaves to the manual',
    oven(CONE, { ...MANUAL, 'a.md': '', 'README.md': list(...KEYS) }),
    oven(CONE, MANUAL),
  ],
])('a member that %s is not missing', async (_, quiet, loud) => {
  expect(await found(quiet)).not.toEqual([])
  expect(await missing(quiet)).toEqual([])
  expect(await missing(loud)).toHaveLength(1)
})

test('a reference that lacks several fields of a type is a selection', async () => {
  const more = (...keys) => oven(keys.map((key) => `${key}?: number`).join('\n  '))
  expect(await missing(more('coneA', 'coneB'))).toEqual(['coneA', 'coneB'])
  expect(await found(more('coneA', 'coneB', 'coneC'))).toMatchObject([{ isSelection: true, missing: [] }])

  const hidden = [...'vwxyz'].map((key) => `_${key}`)
  expect(await missing(more('coneA', ...hidden.slice(1)))).toEqual(['coneA'])
  expect(await missing(more('coneA', ...hidden))).toEqual([])
})

test('of two types with the same names, the one with comments is the source', async () => {
  const type = (name, above) =>
    `export interface ${name} {\n${KEYS.map((key) => `${above}  ${key}: number\n`).join('')}}\n`
  const page = { 'a.md': list(...KEYS) }
  expect(await symbols({ ...page, 'a.ts': type('One', '') + type('Two', COMMENT) })).toEqual(['Two'])
  expect(await symbols({ ...page, 'a.ts': type('One', COMMENT) + type('Two', '') })).toEqual(['One'])
})

const calls = (name) => ({ 'a.js': KEYS.map((key) => `${name}('${key}', run)\n`).join('') })
const choices = `export const CHOICES = [${KEYS.map((key) => `'${key}'`)}]\n`
const methods = (name) => ({ 'a.py': `class ${name}:\n${KEYS.map((key) => `    def ${key}(self): pass\n`).join('')}` })

test.each([
  ['a call that waits for a name', calls('oven.on'), calls('oven.define')],
  ['a list for shell completion', { 'completion.js': choices }, { 'choices.js': choices }],
  ['a private class', methods('_Logged'), methods('Oven')],
])('%s is no source', async (_, copy, source) => {
  expect(await found({ ...copy, 'a.md': list(...KEYS) })).toEqual([])
  expect(await found({ ...source, 'a.md': list(...KEYS) })).toHaveLength(1)
})

test("a few of a module's exports are no reference", async () => {
  const source = { 'a.js': `module.exports = {\n${KEYS.map((key) => `  ${key}: require('./${key}'),\n`).join('')}}\n` }
  expect(await found({ ...source, 'a.md': list(...KEYS.slice(3)) })).toEqual([])
  expect(await found({ ...source, 'a.md': list(...KEYS) })).toHaveLength(1)
})

test('the report names a row once, with the other pages that lack it', async () => {
  const findings = await found(oven(CONE, { 'b.md': list(...KEYS) }))
  const text = report(findings.map((one) => ({ ...one, path: one.page })))
  expect(text).toMatch(/^a\.md:1 lists .*\n {2}missing {2}coneSize\n {2}also at {2}b\.md:1\n\n$/)
})
