import { resolve } from 'pathe'
import type { Problem } from '../directives/problem.js'
import { loadSettings, SettingsError } from '../plugin/setup/config.js'
import { reportProblems } from '../plugin/setup/report.js'
import { fillMarkdown } from '../src/fill/fill-markdown.js'
import { disk } from '../src/node/disk.js'
import { encode, unencodableIn } from '../src/node/encode.js'
import type { Page } from '../src/page/page.js'
import { asksForTree, startEngine } from './engine.js'
import { exitCodeFor, inPageOrder } from './output.js'
import { configFolder, readInput, readPage } from './pages.js'

interface Flags {
  format: string
  out?: string
  watch?: boolean
}

export async function render(written: string, { format, out, watch }: Flags): Promise<number> {
  const kind = written === '-' ? 'file' : disk.stat(resolve(written))?.kind
  if (out !== undefined) {
    if (kind === 'file')
      throw new SettingsError('--out is for a folder of pages. For one page, redirect the output with >.')
    if (format === 'html')
      throw new SettingsError('--out writes markdown. For a site in HTML, use `sourcetable build`.')
    return (await import('./render-folder.js')).renderFolder(written, { out, watch })
  }
  if (kind === 'folder')
    throw new SettingsError(`${written} is a folder. Name one page, or add --out and a folder for the copy.`)
  if (watch) throw new SettingsError('--watch is for a folder of pages, with --out.')
  return printPage(written, format)
}

async function printPage(written: string, format: string): Promise<number> {
  const path = resolve(written === '-' ? '<stdin>' : written)
  const problems: Problem[] = []
  const file = written === '-' ? await readInput(problems) : readPage(path, problems)
  if (!file) {
    reportProblems(problems)
    return 1
  }
  const settings = await loadSettings(configFolder([path]))
  const page = (await startEngine(settings, { readsTree: asksForTree(file.text) })).page({
    path,
    anchors: format === 'html',
  })
  const unencodable = unencodableIn(file)
  process.stdout.write(
    format === 'html' ? await asHtml(page, file.text) : encode(fillMarkdown(page, file.text, { unencodable }), file),
  )
  reportProblems(inPageOrder(page.problems))
  return settings.onError === 'warn' ? 0 : exitCodeFor(page.problems, settings)
}

async function asHtml(page: Page, markdown: string): Promise<string> {
  const { fillTree } = await import('../src/fill/fill-tree.js')
  const { parsePage } = await import('../src/markdown/parse-page.js')
  const { writeHtml } = await import('../src/render/html.js')
  const tree = parsePage(markdown, page.path)
  fillTree(page, tree, markdown)
  return `${writeHtml(tree.children)}\n`
}
