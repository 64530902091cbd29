import ignore, { type Ignore } from 'ignore'
import { dirname, join, relative } from 'pathe'
import { isInside } from './access.js'
import type { Trail } from './dependencies.js'
import type { ProjectFiles } from './project-files.js'

/** Decides whether git would ignore a path, by the `.gitignore` files from the project root down to it. */
export function createIgnoreTest(files: ProjectFiles, trail: Trail): (path: string, isFolder: boolean) => boolean {
  const chains = new Map<string, { folder: string; rules: Ignore }[]>()

  function chainOf(folder: string) {
    let chain = chains.get(folder)
    if (chain) return chain
    chain = []
    if (isInside(files.root, folder)) {
      const path = join(folder, '.gitignore')
      trail.files.add(path)
      if (files.system.stat(path))
        chain.push({ folder, rules: ignore({ ignorecase: false }).add(files.read(path, trail).text) })
      if (folder !== files.root) chain.push(...chainOf(dirname(folder)))
    }
    chains.set(folder, chain)
    return chain
  }

  return (path, isFolder) => {
    for (const { folder, rules } of chainOf(dirname(path))) {
      const { ignored, unignored } = rules.test(relative(folder, path) + (isFolder ? '/' : ''))
      if (ignored || unignored) return ignored
    }
    return false
  }
}
