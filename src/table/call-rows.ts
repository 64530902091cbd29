import { Fault, hasErrors } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'
import { splitName } from '../../grammars/kit/names/qualified.js'
import type { Gap, Source } from '../../grammars/model/index.js'
import { NONE, plainText } from '../../grammars/model/values.js'
import { conflictErrors } from '../parse/syntax-errors.js'
import { searchPattern } from '../patterns/search.js'
import { calleesNamed } from '../shapes/callees.js'
import { commentedSpan, ownSpan } from '../shapes/comments.js'
import { scopeNames } from '../shapes/entries.js'
import { expand } from '../shapes/expand.js'
import { isUnparsed, withMatchedNames } from '../shapes/name-matches.js'
import { importsIn } from '../shapes/names.js'
import { Trace } from '../shapes/operand.js'
import { read, valueOfAll } from '../shapes/paths.js'
import { Search } from '../shapes/search.js'
import { type Subject, siteOf } from '../shapes/subject.js'
import { Term } from '../shapes/terms.js'
import { hasWord } from '../shapes/words.js'
import { likelyFields } from './code-fields.js'
import { describeGaps } from './doubts.js'
import { nameTest } from './name-test.js'
import { describeFiles, type Job, openSources } from './open-sources.js'
import type { Found, Row } from './row.js'
import { openCallers } from './sweep/callers.js'
import { filePath, isGlob, nameMatcher } from './symbols.js'

/** A row for each use of what the option `of` names, or each place where the option `pattern` fits. */
export function findCallRows(job: Job): Found {
  const { request, faults, project } = job
  const { of = [], pattern } = request
  if (of.length === 0 && !pattern)
    throw new Fault(
      'invalid-fence',
      'The query "call" needs to know what is called. Add a line such as "of: os.getenv".',
      'query',
    )
  const wanted = calleesNamed(of)
  const { sources, callers } = pattern ? { sources: openSources(job), callers: [] } : openCallers(job, wanted)
  const where = describeFiles(sources, request)
  faults.push(...conflictErrors(sources, 'the calls'))
  const matches = pattern ? searchPattern(sources, pattern) : undefined
  const search = matches ?? new Search(callers, wanted, job.allSources ?? sources)
  const does = matches ? 'fits the pattern' : `calls "${of.join('" or "')}"`
  const expanded = expand(search.uses, job.allSources ?? sources, nameTest(request), project.files.limits.rows * 10)
  const { nameMatch } = job
  const expansion = nameMatch ? withMatchedNames(expanded, nameMatch, project.files.limits.queryMilliseconds) : expanded

  const symbols = request.symbol?.map(scopeTest)
  const isInside = (terms: Term[]) => !symbols || terms.some((term) => symbols.some((test) => test(term)))
  const isAskedFor = ({ term, via }: Subject) => isInside([term, ...via])
  const subjects = inSourceOrder(expansion.subjects.filter(isAskedFor), job.allSources ?? sources)
  const gaps = describeGaps([
    ...search.gaps
      .filter((gap) => !nameMatch || isUnparsed(gap))
      .filter((gap) => !symbols || mayBeInside(gap, request.symbol ?? [], isInside)),
    ...expansion.gaps.flatMap(({ gap, subject }) => (isAskedFor(subject) && !isIgnored(subject) ? gap : [])),
  ])

  if (!hasErrors(faults) && search.gaps.length === 0 && search.uses.length === 0 && !request.allow_empty) {
    const hint = job.recipes || matches ? '' : suggest(of[0] ?? '', calleesIn(sources, of[0] ?? ''))
    faults.push(new Fault('symbol-not-found', `Nothing in ${where} ${does}.${hint}`, matches ? 'pattern' : 'of'))
  }
  const reached = [...expansion.subjects, ...expansion.gaps.map(({ subject }) => subject)].flatMap(({ term, via }) => [
    term,
    ...via,
  ])
  for (const [index, test] of (hasErrors(faults) || gaps.length > 0 ? [] : (symbols ?? [])).entries()) {
    const symbol = request.symbol?.[index] ?? ''
    const exists = sources.some(({ text }) => hasWord(text, splitName(symbol).at(-1) ?? ''))
    if (reached.some(test) || (request.allow_empty && exists)) continue
    const hint = suggest(
      symbol,
      reached.flatMap((term) => scopeNames(term, true)),
    )
    faults.push(new Fault('symbol-not-found', `No "${symbol}" in ${where} ${does}.${hint}`, `symbol.${index}`))
  }

  const rows = rowsFor(subjects)
  const likely = () => (matches ? otherHoles(matches.holes) : likelyFields(rows))
  return {
    rows,
    defaultFields: ['name', ...(request.fields || request.columns ? [] : likely()), 'comment'],
    ownFields: [],
    gaps,
    subject: `${matches ? 'matches' : `calls of ${of.join(', ')}`} in ${request.symbol ? `${request.symbol.join(', ')} of ` : ''}${where}`,
  }
}

/** The fields of the holes that do not name the row. */
const otherHoles = (holes: string[]) =>
  holes.filter((hole) => hole !== (holes.includes('name') ? 'name' : holes[0])).map((hole) => `arg.${hole}`)

const isIgnored = ({ term, via, elements = [] }: Subject) =>
  [term, ...via, ...elements].some((code) => code.source.isIgnored(ownSpan(code)))

/** Whether a term appears in the function, class, constant or file that a symbol names. */
function scopeTest(symbol: string): (term: Term) => boolean {
  const matchers = splitName(symbol).map((part) => nameMatcher(part.replace(/^\$/, '')))
  return (term) => {
    const names = [...(matchers.length > 1 ? filePath(term) : []), ...scopeNames(term, true)]
    return names.some((_, from) =>
      matchers.every((matches, at) => from + at < names.length && matches(names[from + at] ?? '')),
    )
  }
}

/** Text that did not parse has no scopes, so it counts wherever its file has the symbol's name. */
function mayBeInside({ source, node }: Gap, symbols: string[], isInside: (terms: Term[]) => boolean): boolean {
  const term = Term.at(source, node)
  const isNamed = (symbol: string) => isGlob(symbol) || hasWord(source.text, splitName(symbol).at(-1) ?? '')
  return term.isBroken ? symbols.some(isNamed) : isInside([term])
}

function inSourceOrder(subjects: Subject[], sources: Source[]): Subject[] {
  const order = new Map(sources.map((source, index) => [source, index]))
  const placed = subjects.map((subject) => {
    const site = siteOf(subject)
    return { subject, file: order.get(site.source) ?? sources.length, at: ownSpan(site).startIndex }
  })
  return placed.sort((a, b) => a.file - b.file || a.at - b.at).map(({ subject }) => subject)
}

function rowsFor(subjects: Subject[]): Row[] {
  const bySource = new Map<Source, Set<Term>>()
  for (const site of subjects.map(siteOf)) bySource.set(site.source, (bySource.get(site.source) ?? new Set()).add(site))
  const files = new Map(
    [...bySource].map(([source, sites]) => {
      const declaration = { name: '', path: [], source, node: source.root, members: [] }
      return [source, { declaration, neighbours: [...sites].map(ownSpan) }]
    }),
  )
  return subjects.flatMap((subject) => {
    const site = siteOf(subject)
    const { source, node } = site
    const file = files.get(source)
    const element = subject.elements?.find((whole) => whole.source.commentOn(whole))
    const on = site.as('call')?.on
    const member = {
      name: nameOf(subject),
      source,
      node,
      span: commentedSpan(site, file?.neighbours ?? []),
      nameAt: ownSpan(site).startIndex,
      holder: scopeNames(site).slice(-1),
      expression: site.text,
      compute: () => NONE,
      doc: element ? element.source.commentOn(element) : on && source.language.comments.docstring?.(on.node, source),
      hidden: isIgnored(subject) || undefined,
      doubts: subject.doubts,
    }
    return file ? { declaration: file.declaration, member, subject } : []
  })
}

/** A call with no arguments is named by its target, or else by its callee. */
function nameOf(subject: Subject): string {
  const trace = new Trace(subject.given)
  for (const field of ['name', 'target', 'callee']) {
    const reading = read(subject, [field], trace)
    const name = Array.isArray(reading) ? plainText(valueOfAll(reading, trace)) : ''
    if (name) return name
  }
  return ''
}

const MOST_SOURCES_FOR_ALIASES = 200

/** For a hint: what the files seem to call, with import aliases resolved, in as many parts as were asked for. */
function calleesIn(sources: Source[], wanted: string): string[] {
  const length = splitName(wanted.replaceAll('->', '.')).length
  const counts = new Map<string, number>()
  for (const source of sources) {
    const { text } = source
    // Aliases are known only from the tree, and a hint is not worth parsing a large glob.
    const imports = sources.length <= MOST_SOURCES_FOR_ALIASES ? importsIn(source) : []
    for (const [, callee = ''] of text.matchAll(
      /(?<![\w$])((?:[\w$]{1,60}(?:\.|::|->)){0,3}[A-Za-z_][\w$]{0,60})!?[({]/g,
    )) {
      const [first = '', ...rest] = callee.split(/\.|::|->/)
      const head = imports.find((imported) => imported.name === first)?.path ?? [first]
      const name = [...head, ...rest].slice(-length).join('.')
      counts.set(name, (counts.get(name) ?? 0) + 1)
    }
  }
  // The text of `[]Option{…}` looks like a call of what was just not found.
  counts.delete(wanted)
  return [...counts].sort((a, b) => b[1] - a[1]).map(([name]) => name)
}
