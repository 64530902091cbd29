import { text } from 'node:stream/consumers'
import { resolve } from 'pathe'
import type { Problem } from '../directives/problem.js'
import { loadSettings } from '../plugin/setup/config.js'
import { reportProblems } from '../plugin/setup/report.js'
import { Snapshot } from '../src/core.js'
import { fillMarkdown } from '../src/fill/fill-markdown.js'
import { startEngine } from './engine.js'
import { exitCodeFor, inPageOrder } from './output.js'

interface Chapter {
  content: string
  /** What another preprocessor may have renamed: `README.md` becomes `index.md`. A draft has neither. */
  path?: string | null
  source_path?: string | null
  sub_items?: Item[]
}

/** Also `"Separator"` and `{ PartTitle }`. */
type Item = { Chapter?: Chapter }
type Input = [
  context: { root: string; config?: { book?: { src?: string } } },
  book: { sections?: Item[]; items?: Item[] },
]

/** Reads `[context, book]` and prints the book. mdBook 0.4 calls its list `sections`, and 0.5 `items`. */
export async function mdbook(): Promise<number> {
  const input = process.stdin.isTTY ? undefined : parseInput(await text(process.stdin))
  if (!input) {
    console.error('sourcetable: error: expected a book from mdBook on standard input. See `sourcetable mdbook --help`.')
    return 2
  }
  const [{ root, config }, book] = input
  const settings = await loadSettings(root)
  const snapshot = new Snapshot(await startEngine(settings))
  const problems: Problem[] = []

  function fill(items: Item[] = []): void {
    for (const { Chapter: chapter } of items) {
      if (!chapter) continue
      const path = resolve(root, config?.book?.src ?? 'src', chapter.source_path ?? chapter.path ?? 'draft.md')
      const page = snapshot.page({ path, anchors: false })
      chapter.content = fillMarkdown(page, chapter.content, { portable: true })
      problems.push(...inPageOrder(page.problems))
      fill(chapter.sub_items)
    }
  }

  fill(book.items ?? book.sections)
  reportProblems(problems)
  const code = settings.onError === 'warn' ? 0 : exitCodeFor(problems, settings)
  if (code === 0) process.stdout.write(JSON.stringify(book))
  return code
}

function parseInput(json: string): Input | undefined {
  try {
    const [context, book] = JSON.parse(json) as Input
    return typeof context.root === 'string' && Array.isArray(book.items ?? book.sections) ? [context, book] : undefined
  } catch {
    return undefined
  }
}
