import colors from 'picocolors'
import type { Problem } from '../directives/problem.js'
import { groupBy } from '../grammars/model/group-by.js'
import { pageLabel, printable } from '../plugin/setup/report.js'
import type { Finding } from '../src/scan/finding.js'
import { annotation } from './annotation.js'
import { count } from './output.js'

export type Placed = Finding & { path: string }

/** Of names in one line, and of references that agree. JSON has them all. */
const MOST_SHOWN = 10

export const hasDrifted = ({ missing, gone, changed }: Finding): boolean =>
  missing.length + gone.length + changed.length > 0

export const asJson = ({ path, line, request, matched, missing, gone, changed }: Placed) => ({
  file: pageLabel(path),
  line,
  request,
  matched,
  missing,
  gone: gone.map(({ name }) => name),
  changed: [...new Set(changed.map(({ name }) => name))],
})

const NOUNS: Record<string, string> = {
  cli_flag: 'flags',
  subcommand: 'subcommands',
  config_key: 'settings',
  env_var: 'environment variables',
  metric: 'metrics',
  constant: 'constants',
  field: 'fields',
  function: 'functions',
  class: 'types',
  entry: 'entries',
  call: 'calls',
}

/** `41 members of Fault in src/error.rs`. */
function describe({ request: { query = '', symbol, of }, sources, matched, isSelection }: Finding): string {
  const holder = [symbol ?? of ?? []].flat()
  const noun = `${isSelection ? 'selected ' : ''}${NOUNS[query] ?? 'members'}`
  const files = shortList(
    sources.filter((path) => !path.startsWith('!')),
    2,
  )
  return `${matched} ${noun}${holder.length > 0 ? ` of ${shortList(holder, 2)}` : ''} in ${files}`
}

const shortList = (names: string[], most = MOST_SHOWN): string =>
  names.length > most + 1 ? `${names.slice(0, most).join(', ')} and ${names.length - most} more` : names.join(', ')

const changeOf = ({ name, column, was, now }: Finding['changed'][number]) =>
  `${name}: ${column} is ${was || 'empty'} here, ${now || 'empty'} in the source`

/** The same for references that lack the same rows of one source, and have no other drift. */
const driftOf = ({ path, line, sources, request, missing, gone, changed }: Placed): string =>
  JSON.stringify(
    gone.length + changed.length > 0 ? [path, line, gone, changed] : [sources, request.symbol, request.of, missing],
  )

/**
 * The references that agree, a line each, then those that have drifted: the end of the output is what stays in view.
 */
export function report(found: Placed[]): string {
  const { bold, dim, red, yellow } = colors.createColors(Boolean(process.stdout.isTTY) && !process.env.NO_COLOR)
  const place = ({ path, line }: Placed) => printable(`${pageLabel(path)}:${line}`)
  const agreeing = found.filter((finding) => !hasDrifted(finding))
  const shown = agreeing.length > MOST_SHOWN * 3 ? agreeing.slice(0, MOST_SHOWN) : agreeing
  const quiet = shown.map((finding) => dim(`${place(finding)} agrees with ${printable(describe(finding))}`))
  if (shown.length < agreeing.length)
    quiet.push(dim(`${agreeing.length - shown.length} more agree; --format json lists all`))

  const drifted = [...groupBy(found.filter(hasDrifted), driftOf).values()].map(([finding, ...others]) => {
    if (!finding) return []
    const { missing, gone, changed } = finding
    const longest = missing.map((name) => name.replace(/^-\w, (?=--)/, ''))
    const places = gone.map(({ name, line }) => (line ? `${name} (line ${line})` : name))
    return [
      `${bold(place(finding))} lists ${printable(describe(finding))}`,
      ...(missing.length > 0 ? [`  ${yellow('missing')}  ${printable(shortList(longest))}`] : []),
      ...(gone.length > 0 ? [`  ${red('gone')}     ${printable(shortList(places))}`] : []),
      ...changed.map((change) => `  ${red('changed')}  ${printable(changeOf(change))}`),
      ...(others.length > 0 ? [dim(`  also at  ${shortList(others.map(place))}`)] : []),
    ]
  })
  return [quiet, ...drifted].flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n\n` : [])).join('')
}

export function annotationsFor(found: Placed[], problems: Problem[]): string {
  const drift = found.flatMap((finding) => {
    const { path: file, missing, gone, changed } = finding
    const source = `This lists ${describe(finding)}.`
    const error = (code: Problem['code'], message: string, line = finding.line): Problem => ({
      code,
      severity: 'error',
      file,
      line,
      message: `${message} ${source}`,
    })
    return [
      ...(missing.length > 0 ? [error('undocumented', `Missing: ${missing.join(', ')}.`)] : []),
      ...gone.map(({ name, line }) => error('member-not-found', `"${name}" is gone from the source.`, line)),
      ...changed.map((change) => error('out-of-date', `${changeOf(change)}.`)),
    ]
  })
  return [...problems, ...drift].map(annotation).join('')
}

/** The totals, and the next command. `written` is absent without `--write`. */
export function summary(
  found: Placed[],
  { pages, paths, written }: { pages: number; paths: string[]; written?: number },
): string {
  if (found.length === 0)
    return `Scanned ${count(pages, 'page')}: no unguarded table, list or series of headings matches the code.\n\`sourcetable symbols FILE\` shows what a source file offers.`
  const drifted = found.filter(hasDrifted).length
  const totals = `Scanned ${count(pages, 'page')}: ${count(found.length, 'reference')} to the code, ${drifted} out of date.`
  const where =
    paths.join(' ') === '.'
      ? ''
      : printable(` ${paths.map((path) => (/[\s*]/.test(path) ? `"${path}"` : path)).join(' ')}`)
  if (written === undefined)
    return `${totals}\nTo guard ${found.length === 1 ? 'it' : 'them'}, with no visible change: npx sourcetable scan --write${where}`
  if (written === 0) return totals
  const maySync = found.some((finding) => hasDrifted(finding) && finding.request.as !== 'prose')
  return `${totals}\nRun \`npx sourcetable check\` in CI.${maySync ? ' `npx sourcetable sync` updates the tables.' : ''}`
}
