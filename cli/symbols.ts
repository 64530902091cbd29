import type { Node } from 'web-tree-sitter'
import { stringify } from 'yaml'
import type { Request } from '../directives/options.js'
import { attempt, type Fault } from '../directives/problem.js'
import { reportProblems } from '../plugin/setup/report.js'
import { Snapshot } from '../src/core.js'
import type { ParsedSource } from '../src/parse/source.js'
import { Trail } from '../src/sources/dependencies.js'
import { Doubts } from '../src/table/doubts.js'
import { type Offer, offersOf } from '../src/table/offers.js'
import { type Job, openSources } from '../src/table/open-sources.js'
import { forCommandLine, startForFiles } from './named-sources.js'
import { count, exitCodeFor } from './output.js'

export async function symbols(
  files: string[],
  { tree, language }: { tree?: boolean; language?: string },
): Promise<number> {
  const snapshot = new Snapshot(await startForFiles(files))
  const page = snapshot.page({})
  const project = snapshot.projectAt(page.folder)
  const request: Request = { file: files, language }
  const faults: Fault[] = []
  const job: Job = { request, project, folder: page.folder, trail: new Trail(), faults, doubts: new Doubts([]) }
  const sources = attempt(faults, undefined, () => openSources(job)) ?? []
  for (const source of sources) {
    project.trees.progress?.end()
    console.log(`# ${source.label} (${source.language.title})\n`)
    if (tree) console.log(`${treeOf(source.tree)}\n`)
    else attempt(faults, undefined, () => printOffers(job, source))
  }
  if (sources.length === 0 && faults.length === 0) console.log('There is no code here in a language that can be read.')
  const problems = forCommandLine(page.report(faults))
  reportProblems(problems)
  return exitCodeFor(problems)
}

function printOffers(job: Job, source: ParsedSource): void {
  const { language } = job.request
  const offers = offersOf(job, source)
  source.project.trees.progress?.end()
  if (offers.length === 0)
    console.log('No built-in query finds rows here. With --tree you can write a query of your own.\n')
  const file = source.label.startsWith('../') ? source.path : `@/${source.label}`
  for (const offer of offers) {
    const request = stringify(
      { file, language, query: offer.query, of: offer.of, symbol: offer.symbol },
      { lineWidth: 0 },
    )
    console.log(`${summaryOf(offer)}\n\n\`\`\`sourcetable\n${request}\`\`\`\n`)
  }
}

function summaryOf({ symbol, of, query, rows, fields, caveat }: Offer): string {
  return `${symbol ?? of ?? 'The whole file'}: ${query}, ${count(rows, 'row')}, with ${fields.join(', ')}${caveat ? `\n${caveat}` : ''}`
}

/** In the syntax of a query, with a leaf's text as a comment. */
function treeOf(source: ParsedSource): string {
  const lines: string[] = []
  const pending: ({ node: Node; field: string | null; depth: number } | ')')[] = [
    { node: source.root, field: null, depth: 0 },
  ]
  const notes: string[] = []
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next === ')') {
      lines[lines.length - 1] += ')'
      continue
    }
    const { node, field, depth } = next
    const children = node.children.map((child, index) => ({
      node: child,
      field: node.fieldNameForChild(index),
      depth: depth + 1,
    }))
    const shown = children.filter((child) => child.node.isNamed || child.node.isMissing || child.field)
    const type = node.isNamed ? node.type : JSON.stringify(node.type)
    const isBracketed = node.isNamed || node.isMissing
    lines.push(
      `${'  '.repeat(Math.min(depth, 100))}${field ? `${field}: ` : ''}${isBracketed ? '(' : ''}${node.isMissing ? 'MISSING ' : ''}${type}`,
    )
    notes.push(
      shown.length > 0 || !node.isNamed
        ? ''
        : ` ; ${source.lineAt(node.startIndex)}: ${JSON.stringify(source.slice(node).slice(0, 60))}`,
    )
    if (isBracketed) pending.push(')')
    for (const child of shown.reverse()) pending.push(child)
  }
  return lines.map((line, index) => line + notes[index]).join('\n')
}
