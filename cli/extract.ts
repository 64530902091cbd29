import { OPTIONS, readRequest } from '../directives/options.js'
import type { Fault } from '../directives/problem.js'
import { fromText } from '../directives/written.js'
import { reportProblems } from '../plugin/setup/report.js'
import { layOut } from '../src/page/layout.js'
import { writeMarkdown } from '../src/render/markdown.js'
import { writeCsv } from './csv.js'
import { forCommandLine, startForFiles } from './named-sources.js'
import { exitCodeFor, printJson } from './output.js'

type Flags = { format: string } & Record<string, string | string[] | boolean>

export async function extract(files: string[], flags: Flags): Promise<number> {
  const faults: Fault[] = []
  const request = readRequest({ ...optionsFrom(flags), file: files }, faults)
  if (request?.as === 'prose') {
    console.error('error: "--as prose" guards the text of a page. Put the request there, and run `sourcetable check`.')
    return 2
  }
  const page = (await startForFiles(files)).page({ anchors: false, givesData: flags.format !== 'markdown' })
  const { built } = page.answer({ request, faults })
  const problems = forCommandLine(page.problems)

  if (flags.format === 'json') printJson({ rows: built?.data() ?? [], problems })
  else {
    const hasOutput = built && (exitCodeFor(problems) === 0 || built.tables.some(({ rows }) => rows.length > 0))
    if (hasOutput && flags.format === 'csv') process.stdout.write(writeCsv(built.data()))
    else if (hasOutput) console.log(writeMarkdown(layOut(built, request?.as, 1, true)))
    reportProblems(problems)
  }
  return request ? exitCodeFor(problems) : 2
}

/** A flag that is given several times makes a list. */
function optionsFrom(flags: Flags): Record<string, unknown> {
  const entries = Object.keys(OPTIONS).map((key) => {
    const given = flags[key.replace(/_(.)/, (_, letter) => letter.toUpperCase())]
    if (!Array.isArray(given)) return [key, given]
    const values = given.map((text) => fromText(key, text))
    return [
      key,
      values.length === 1
        ? values[0]
        : values.flatMap((value) => (key !== 'where' && typeof value === 'string' ? value.split(',') : value)),
    ]
  })
  return Object.fromEntries(entries)
}
