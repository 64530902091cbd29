// `scan` of a generated repository, beside the bare parser's time for its sources. Both are CPU time.
import { join } from 'node:path'
import { here, print, printRatio, runOnce } from './measure.js'
import { writeProject } from './projects.js'

const [SOURCES, PAGES] = [5000, 300]
const WORDS = 'cache retry socket buffer queue token batch shard index proxy route frame lease quota trace'.split(' ')
const range = (length) => Array.from({ length }, (_, index) => index)
const word = (n) => WORDS[n % WORDS.length]
const capital = (n) => word(n).replace(/^./, (letter) => letter.toUpperCase())

// The options' names recur all over the repository, so the index has many files to choose from.
const faults = (n) => range(12).map((at) => `${capital(at)}Fault${n}`)
const options = (n) =>
  range(10).map((at) => `${word(n + at)}${capital(Math.floor(n / 15) + at * 2)}${capital(Math.floor(n / 225))}`)

const source = (n) => `export enum Fault${n} {
${faults(n)
  .map((name, at) => `  /** The ${word(at)} failed. */\n  ${name} = ${100 + at},`)
  .join('\n')}
}

export interface Options${n} {
${options(n)
  .map((name) => `  /** Sets ${name}. */\n  ${name}?: number`)
  .join('\n')}
}
${range(14)
  .map(
    (at) => `
export function ${word(at)}Step${n}(options: Options${n}, items: string[]): number {
  let total = options.${options(n)[at % 10]} ?? ${at}
  for (const item of items) {
    if (item.startsWith('${word(n + at)}')) total += item.length * ${at + 1}
    else if (total > 1000) throw new Error(\`The ${word(at)} is too large: \${total}\`)
  }
  return total
}`,
  )
  .join('\n')}
`

const PROSE = `${range(60)
  .map((at) => `the ${word(at * 7)}`)
  .join(' of ')}.\n\n`

/** Each page has two references, and lacks the last member of its enum. */
const page = (n) => `# Module ${n}

${PROSE.repeat(4)}${range(5)
  .map((at) => `- ${capital(n + at)}: a feature.`)
  .join('\n')}

## Faults

| Name | Code | Advice |
| --- | --- | --- |
${faults(n)
  .slice(0, -1)
  .map((name, at) => `| \`${name}\` | ${100 + at} | Try again. |`)
  .join('\n')}

## Options${n}

${options(n)
  .map((name) => `### \`${name}\`\n\nHow much of it to use.\n`)
  .join('\n')}`

const USAGE =
  'data:text/javascript,process.on("exit",()=>console.error("usage",JSON.stringify(process.resourceUsage())))'

function usageOf(job) {
  const { stderr } = runOnce({ ...job, args: ['--import', USAGE, ...job.args] })
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(/usage (.*)/.exec(stderr)[1])
  return { ms: (userCPUTime + systemCPUTime) / 1000, megabytes: maxRSS / 1024 }
}

export function measure(scratch) {
  const sources = range(SOURCES).map((n) => [`src/part${n % 100}/module${n}.ts`, source(n)])
  const pages = range(PAGES).map((n) => [`docs/page${n}.md`, page(n * 16)])
  const list = sources.map(([path]) => path).join('\n')
  const cwd = writeProject(join(scratch, 'scan'), { ...Object.fromEntries([...sources, ...pages]), list })
  const expect = `${PAGES * 2} references to the code, ${PAGES} out of date`
  const ours = usageOf({ cwd, args: [here('../../dist/cli.cjs'), 'scan'], expect, mayFail: true })
  const query = '(enum_assignment name: (_) @name)'
  const floor = usageOf({
    cwd,
    args: [here('tree-floor.js'), 'typescript', query, 'list'],
    expect: `${SOURCES * 12} rows`,
  })
  printRatio('scan, 5,000 sources and 300 pages / floor, CPU time', ours.ms, floor.ms, 3)
  print('  peak memory', `${ours.megabytes.toFixed(0)} MB`, 'goal 600 MB')
}
