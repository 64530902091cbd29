import { relative } from 'pathe'
import { attempt } from '../../directives/problem.js'
import { runGit } from '../node/git.js'
import { Trail } from '../sources/dependencies.js'
import { historyIn } from './inquiry.js'
import type { Versions } from './versions.js'

/** The commits whose sources a page may have been written from: the latest, and the last that changed the page. */
export function commitsOfPage({ today, settings, slot }: Versions, folder: string, path: string): string[] {
  const commits = attempt([], undefined, () => {
    const repository = historyIn(slot, today, settings).repositoryOf(today, folder, new Trail())
    const head = repository.head(new Trail())
    if (!head) return []
    const input = `${head.id}\n--\n:(literal)${relative(repository.folder, path)}\n`
    return [head.id, ...runGit(repository.folder, ['rev-list', '--max-count=1', '--stdin'], input)]
  })
  return [...new Set(commits)]
}
