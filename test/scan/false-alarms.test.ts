import { expect, test } from 'vitest'
import { list, scan } from './support.js'

const KEYS = ['maxHeat', 'fanSpeed', 'doorType', 'rackCount']
const oven = (last, use) => ({
  'oven.ts': `export interface Oven {\n${KEYS.map((key) => `  ${key}: number\n`).join('')}  ${last}: number\n}\n`,
  'bake.ts': `bake(${KEYS.map((key) => `oven.${key}`)})\n${use}\n`,
  'a.md': list(...KEYS),
})
const VARIABLES = ['KILN_HEAT', 'KILN_TIME', 'KILN_DOOR', 'KILN_FAN']
const kiln = (last, others) => ({
  'kiln.py': `import os\n${VARIABLES.map((name) => `use(os.getenv("${name}"))\n`).join('')}${last}\n`,
  'a.md': list(...VARIABLES),
  ...others,
})
const READ = 'use(os.getenv("KILN_CONE"))'
const NAMES = ['max-heat', 'fan-speed', 'door-type', 'rack-count', 'lamp-mode']
const options = (last) => ({
  'a.go': `package a\n\nvar options = []Option{\n${NAMES.map((name) => `\t{\n\t\tFlag: "${name}",\n\t},\n`).join('')}\t{\n\t\tFlag: "cone-size",\n${last}\t},\n}\n`,
  'a.md': list(...NAMES),
})
const drift = async (files) => (await scan(files)).found.map(({ missing, gone }) => [...missing, ...gone])

test.each([
  ['the program sets', oven('lastRun', 'oven.lastRun = now()'), oven('lastRun', 'oven.lastRun = args.lastRun')],
  ['nothing uses', oven('lastRun', '// lastRun'), oven('lastRun', 'show(oven.lastRun)')],
  ['is called debug', oven('debug', 'show(oven.debug)'), oven('color', 'show(oven.color)')],
  [
    'has a comment that ends by ruling it out',
    oven('/** The time. It has no effect. */\n  lastRun', 'show(oven.lastRun)'),
    oven('/** The time. */\n  lastRun', 'show(oven.lastRun)'),
  ],
  ['the Dockerfile sets', kiln(READ, { Dockerfile: 'ENV KILN_CONE=6\n' }), kiln(READ)],
  [
    'is read to be refused',
    kiln('if os.getenv("KILN_CONE") is not None:\n    raise Stop()'),
    kiln('if os.getenv("KILN_CONE") is not None:\n    fire()'),
  ],
  ['is hidden', options('\t\tHidden: true,\n'), options('')],
  [
    'a list of examples lacks',
    kiln(READ, { 'a.md': `It reads variables such as:\n\n${list(...VARIABLES)}` }),
    kiln(READ, { 'a.md': `It reads these variables:\n\n${list(...VARIABLES)}` }),
  ],
])('a member that %s is not missing, but one like it is', async (_, quiet, loud) => {
  expect(await drift(quiet)).toEqual([[]])
  expect(await drift(loud)).toEqual([[expect.any(String)]])
})

test('fields that look like flags, and functions, are a selection', async () => {
  const fields = 'MaxHeat FanSpeed DoorType RackCount LampMode Logger'.replace(/\w+ ?/g, '\t$& int\n')
  const flags = list(...NAMES.map((name) => `--${name}`))
  expect(await drift({ 'a.go': `package a\n\ntype Options struct {\n${fields}}\n`, 'a.md': flags })).toEqual([[]])

  const names = [...'abcdefghijkl'].map((letter) => `fire_${letter}`)
  const source = names.map((name) => `def ${name}(): pass\n`).join('')
  expect(await drift({ 'a.py': source, 'a.md': list(...names.slice(1)) })).toEqual([[]])
})

test('a common word beside settings is not gone', async () => {
  const files = oven('lastRun', '')
  expect(await drift({ ...files, 'a.md': list(...KEYS, 'lastRun', 'port') })).toEqual([[]])
  expect(await drift({ ...files, 'a.md': list(...KEYS, 'lastRun', 'portName') })).toEqual([['portName']])
})

test('assertions and copies of settings are no source', async () => {
  const page = { 'a.md': list('max_heat', 'fan_speed', 'door_type') }
  const asserts = 'fn f() { assert_eq!(a, "max_heat"); assert_eq!(b, "fan_speed"); assert_eq!(c, "door_type"); }\n'
  const copies = 'kwargs = {"max_heat": c.max_heat, "fan_speed": c.fan_speed, "door_type": c.door_type}\n'
  expect(await drift({ ...page, 'a.rs': asserts })).toEqual([])
  expect(await drift({ ...page, 'a.py': copies })).toEqual([])
})

test('a map of which the page lacks over a fifth is a selection', async () => {
  const names = [...'abcdefghijkl'].map((letter) => `fire_${letter}`)
  const source = { 'a.py': `costs = {${names.map((name) => `"${name}": 1`)}}\n` }
  expect(await drift({ ...source, 'a.md': list(...names.slice(3)) })).toEqual([[]])
  expect(await drift({ ...source, 'a.md': list(...names.slice(1)) })).toEqual([['fire_a']])
})

const SNAKE = NAMES.map((name) => name.replace('-', '_'))
const typed = (name) =>
  `from typing import TypedDict\nclass ${name}(TypedDict):\n${SNAKE.map((key) => `    ${key}: int\n`).join('')}`
const symbols = async (files) => (await scan(files)).found.map(({ request }) => request.symbol)

test('a type that holds the parsed flags is no source', async () => {
  const page = list(...NAMES.map((name) => `--${name}`))
  const spec = `run([${NAMES.map((name) => `[{"name": "--${name}"}]`)}])\n`
  expect(await symbols({ 'a.py': typed('Bake'), 'a.md': page })).toEqual(['Bake'])
  expect(await symbols({ 'a.py': typed('Bake'), 'spec.py': spec, 'a.md': page })).not.toContain('Bake')
  expect(await symbols({ 'a.py': typed('BakeArgs'), 'a.md': list(...SNAKE) })).toEqual([])
  expect(await symbols({ 'a.py': typed('BakeArgs'), 'a.md': `# BakeArgs\n\n${list(...SNAKE)}` })).toEqual(['BakeArgs'])
})

test('a map of defaults gives way to its type', async () => {
  const defaults = `export const defaults = { ${KEYS.map((key) => `${key}: 1`)} } as const\n`
  const type = `export interface Oven {\n${KEYS.map((key) => `  ${key}: number\n`).join('')}}\n`
  expect(await symbols({ 'a.ts': defaults + type, 'a.md': list(...KEYS) })).toEqual(['Oven'])
  expect(await symbols({ 'a.ts': defaults, 'a.md': list(...KEYS) })).toEqual(['defaults'])
})

test('exported classes are no source of commands', async () => {
  const source = '__all__ = ("Bake", "Grill", "Steam", "Defrost", "Clean", "ListModes")\n'
  const page = list(...['bake', 'grill', 'steam', 'defrost', 'clean'].map((name) => `oven ${name}`))
  expect(await symbols({ 'a.py': source, 'a.md': page })).toEqual([])
})

test('a flag is not gone where a library may add it', async () => {
  const names = [...NAMES, 'steam-level', 'clock-mode', 'child-lock']
  const flags = names.map((name) => `\tkingpin.Flag("${name}", "Text.").String()\n`).join('')
  const program = (more) => ({
    'main.go': `package main\n\nimport (\n\t"github.com/alecthomas/kingpin/v2"\n\t"example.org/web"\n)\n\nfunc main() {\n${flags}${more}\tkingpin.Parse()\n}\n`,
    'a.md': list(...[...names, 'help-long', 'version', 'listen-address'].map((name) => `--${name}`)),
  })
  expect(await drift(program(''))).toEqual([['--listen-address']])
  expect(await drift(program('\tweb.AddFlags(kingpin.CommandLine)\n'))).toEqual([[]])
})

test('a switch that the page has only in its negative form is not missing', async () => {
  const entries = [...NAMES, 'pre-heat'].map((name) => `{ flag: '${name}' }`)
  const page = (...more) => ({
    'a.js': `export const OPTIONS = [${entries}]\n`,
    'a.md': list(...NAMES.map((name) => `--${name}`), ...more),
  })
  expect(await drift(page())).toEqual([['--pre-heat']])
  expect(await drift(page('--no-pre-heat'))).toEqual([[]])
})

test('where the code adds a prefix, a name with another one is not gone', async () => {
  const keys = [...SNAKE, 'steam_level', 'clock_mode', 'child_lock']
  const page = (last) => ({
    'a.py': `GAUGES = {${keys.map((key) => `"${key}": 1`)}}\n`,
    'a.md': list(...keys.map((key) => `oven_door_${key}`), last),
  })
  expect(await drift(page('oven_door_open_count'))).toEqual([['oven_door_open_count']])
  expect(await drift(page('oven_open_count'))).toEqual([[]])
})

test('a setting that the code reads under a prefix is not gone', async () => {
  const files = (more) => ({
    'a.py': `${NAMES.map((name) => `reader.get("${name}")\n`).join('')}${more}`,
    'a.md': list(...NAMES, 'keep-warm'),
  })
  expect(await drift(files(''))).toEqual([['keep-warm']])
  expect(await drift(files('warm = env["OVEN_KEEP_WARM"]\n'))).toEqual([[]])
  const page = `${list(...NAMES, 'keep-warm')}\nOr set OVEN_KEEP_WARM.\n`
  expect(await drift({ ...files(''), 'b.py': 'warm = env["OVEN_KEEP_WARM"]\n', 'a.md': page })).toEqual([[]])
})

test('a heading in plain words among names is not gone', async () => {
  const headings = ['Bake', 'Grill', 'Steam', 'Multi-stage', 'Defrost'].map((name) => `## ${name}\n\nText.\n\n`)
  expect(await drift({ 'a.rs': 'pub enum Mode { Bake, Grill, Steam, Defrost }', 'a.md': headings.join('') })).toEqual([
    [],
  ])
})

test("a class's own state is not missing from its parameters", async () => {
  const files = (last) => ({
    'a.py': `class Oven:\n    def __init__(self, ${SNAKE}, is_warm):\n${SNAKE.map((key) => `        self.${key} = ${key}\n`).join('')}        self.is_warm = ${last}\n    def run(self):\n        use(self.is_warm)\n`,
    'a.md': list(...SNAKE),
  })
  expect(await drift(files('is_warm'))).toEqual([['is_warm']])
  expect(await drift(files('False'))).toEqual([[]])
})

test('fields that are named after their types are no source of the types', async () => {
  const types = ['HeatSensor', 'DoorSensor', 'SmokeSensor', 'SteamSensor', 'RackSensor']
  const fields = types.map((type) => `  public ${type} ${type[0].toLowerCase()}${type.slice(1)};\n`).join('')
  const files = Object.fromEntries(types.map((type) => [`${type}.java`, `public interface ${type} {}\n`]))
  expect(
    await symbols({ ...files, 'Oven.java': `public class Oven {\n${fields}}\n`, 'a.md': list(...types) }),
  ).not.toContain('Oven')
})

test('a type that calls itself internal gives way to the public one', async () => {
  const type = (name, keys) => `export type ${name} = {\n${keys.map((key) => `  ${key}: number\n`).join('')}}\n`
  const files = (comment) => ({
    'a.ts': `/** ${comment} */\n${type('Resolved', KEYS)}${type('Options', [...KEYS, 'lampMode'])}`,
    'a.md': list(...KEYS),
  })
  expect(await symbols(files('The settings.'))).toEqual(['Resolved'])
  expect(await symbols(files('The internal form of Options.'))).toEqual(['Options'])
})

test('a variant that is read from no string is not missing after a prefix', async () => {
  const modes = ['Bake', 'Grill', 'SlowCook', 'FanBake', 'KeepWarm']
  const words = ['bake', 'grill', 'slow-cook', 'fan-bake', 'keep-warm']
  const files = {
    'a.rs': `pub enum Mode { ${modes}, Custom(Plan) }\nfn parse(s: &str) { known(&[${words.map((word) => `"${word}"`)}]); }\n`,
    'a.md': list(...words.map((word) => `mode:${word}`)),
  }
  expect(await drift(files)).toEqual([[]])
})

test('a flag with an optional letter is not missing', async () => {
  const source = [...NAMES, 'door-color'].map((name) => `p.add_argument("--${name}")\n`).join('')
  const page = list(...NAMES.map((name) => `--${name}`), '--door-colo[u]r')
  expect(await drift({ 'a.py': `import argparse\np = argparse.ArgumentParser()\n${source}`, 'a.md': page })).toEqual([
    [],
  ])
})
