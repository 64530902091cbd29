import { resolve } from 'pathe'
import { SettingsError } from '../plugin/setup/config.js'
import { reportProblems } from '../plugin/setup/report.js'
import { readOutline } from '../plugin/site/content/outline.js'
import { buildSite } from '../plugin/site/output/build-site.js'
import { OutputError, publish, skippedNote } from '../plugin/site/output/publish.js'
import { count, createProgress } from './output.js'
import { siteFolder } from './site-folder.js'

/** Gives the exit code. */
export async function build(
  dir: string,
  { out = 'dist', base, strict }: { out?: string; base?: string; strict?: boolean } = {},
): Promise<number> {
  const outline = readOutline(siteFolder(dir))
  if (outline.byFile.size === 0)
    throw new SettingsError(`No markdown page in ${dir}. Name the folder that holds the pages.`)
  const progress = createProgress(outline.byRoute.size)
  const settings = strict ? ({ strict, onError: 'fail' } as const) : undefined
  const site = await buildSite(outline, { base, settings, onProgress: progress.update }).finally(progress.clear)
  reportProblems(site.problems)
  if (site.failed) {
    console.error('Nothing was written.')
    return 1
  }
  try {
    const skipped = publish(site.files, resolve(out))
    if (skipped.length > 0) console.error(`sourcetable: warning: ${skippedNote(skipped)}`)
  } catch (error) {
    if (!(error instanceof OutputError)) throw error
    console.error(`sourcetable: error: ${error.message}`)
    return 1
  }
  console.log(`Built ${count(outline.byFile.size, 'page')} in ${out}`)
  return 0
}
