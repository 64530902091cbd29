// parseArgs has no help, so each letter and each word of the source is tried on it.
import { readFileSync } from 'node:fs'
import { parse } from './parse-args-cli.js'

const words = readFileSync(new URL('parse-args-cli.js', import.meta.url), 'utf8').match(/[a-z][\w-]+/g)
const defaults = parse([]).values
const shorts = new Map([...'abcdefghijklmnopqrstuvwxyz'].map((letter) => [parse([`-${letter}`]).tokens[0].name, letter]))
const flags = {}
for (const name of words) {
  const takesValue = parse([`--${name}`, 'x']).tokens.length === 1
  if (!takesValue && !shorts.has(name) && !(name in defaults)) continue
  flags[`parse-args-cli --${name}`] = {
    short: shorts.has(name) ? `-${shorts.get(name)}` : '',
    placeholder: takesValue ? 'value' : '',
    default: [defaults[name] ?? []].flat().join(', '),
  }
}
console.log(JSON.stringify({ flags }))
