// `added_in` over 200 tags, beside the floor of parsing each distinct version of the source once.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { here, print, printRatio, runOnce, sideBySide } from './measure.js'
import { ENUMS, writeProject } from './projects.js'

const TAGS = 200
const PAGE = '```sourcetable\nfile: src/code.ts\ncolumns: [name, value, added_in]\n```\n'

/** The enum grows from 100 members by one for each version, so its first rows are only dated by the oldest tag. */
function sourceAt(version) {
  const [open, member, close] = ENUMS.ts
  return [open, ...Array.from({ length: 101 + version }, (_, index) => member(index)), close, ''].join('\n')
}

function createHistory(folder, versions) {
  const sources = Array.from({ length: versions }, (_, version) => sourceAt(version))
  const copies = sources.map((text, version) => [`../${versions}-floor/src/${version}.ts`, text])
  writeProject(folder, { 'page.md': PAGE, 'src/code.ts': sources.at(-1), ...Object.fromEntries(copies) })
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`
  const commits = Array.from({ length: TAGS }, (_, tag) => [
    `commit refs/heads/main\nmark :${tag + 1}\ncommitter test <test@example.test> ${1e9 + tag} +0000\n${data('Release')}`,
    `M 644 inline src/code.ts\n${data(sources[Math.floor((tag * versions) / TAGS)])}`,
    `M 644 inline VERSION\n${data(`1.${tag}.0`)}`,
    `reset refs/tags/v1.${tag}.0\nfrom :${tag + 1}\n\n`,
  ])
  execFileSync('git', ['init', '-q', '-b', 'main'], { cwd: folder })
  execFileSync('git', ['fast-import', '--quiet'], { cwd: folder, input: commits.flat().join('') })
  return sources.reduce((rows, _, version) => rows + 101 + version, 0)
}

const COUNT_PARSES = `import { createRequire } from 'node:module'
const { prototype } = createRequire(${JSON.stringify(here('.'))})('web-tree-sitter').Parser
const { parse } = prototype
let count = 0
prototype.parse = function (...args) { count++; return parse.apply(this, args) }
process.on('exit', () => console.error('parses', count))`

export function measure(scratch) {
  for (const versions of [200, 50]) {
    const cwd = join(scratch, `${versions}-versions`)
    const rows = createHistory(cwd, versions)
    const ours = { cwd, args: [here('../../dist/cli.cjs'), 'render', 'page.md'], expect: '| Fault0 | 0 | v1.0.0 |' }
    const floor = { cwd: join(scratch, `${versions}-floor`), args: [here('floor.js'), 'src'], expect: String(rows) }
    const times = sideBySide({ ours, floor }, 7)
    printRatio(`added_in, ${TAGS} tags with ${versions} versions / floor`, times.ours, times.floor, 3)
    const counting = ['--import', `data:text/javascript,${encodeURIComponent(COUNT_PARSES)}`]
    const parses = /parses (\d+)/.exec(runOnce({ ...ours, args: [...counting, ...ours.args] }).stderr)[1]
    print(`parses for those ${versions} versions`, parses, `goal ${versions}`)
  }
}
