// A callee such as `os.environ.get` ends in a word that most files have, and only a file's tree can tell whether it is
// that callee, since `env.get` may be. So a first pass tries the files one at a time and drops their trees on the way.
// The search itself then holds only the files that matter.
import { codeIn } from '../../parse/scripts.js'
import type { ParsedSource } from '../../parse/source.js'
import { Search, type Wanted } from '../../shapes/search.js'
import { forcedLanguage, type Job, openSources } from '../open-sources.js'
import { BATCH, makeRoom } from './batches.js'

/** The request's sources, and those of them in which a search may find anything. */
export function openCallers(job: Job, wanted: Wanted): { sources: ParsedSource[]; callers: ParsedSource[] } {
  const { request, project, trail } = job
  const opened = openSources(job, 'call')
  const mayDrop = job.sweeps?.request === request && !job.sources && !project.past && !request.changed_since
  const mentions = (source: ParsedSource) => !wanted.find(source)[Symbol.iterator]().next().done
  const sizes = new Map((mayDrop ? opened.filter(mentions) : []).map(({ path, text }) => [path, text.length]))
  if ([...sizes.values()].reduce((sum, size) => sum + size, 0) < 2 * BATCH) return { sources: opened, callers: opened }
  // It would keep all that is read.
  opened.length = 0

  const forced = forcedLanguage(job)
  const idle = new Set<string>()
  let lead = 0
  for (const [path, size] of sizes) {
    // Where most files do matter, this pass would only parse them twice.
    if (lead > BATCH) break
    makeRoom(project, size)
    if (new Search(codeIn(project.open(path, trail, forced)), wanted, []).isEmpty) idle.add(path)
    lead += idle.has(path) ? -size : size
  }
  project.trees.clear()
  project.resume()
  const sources = openSources({ ...job, faults: [] }, 'call')
  return { sources, callers: sources.filter(({ path }) => !idle.has(path)) }
}
