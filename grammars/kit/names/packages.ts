import { basename, dirname, extname, join } from 'pathe'
import type { Source } from '../../model/index.js'
import { escapeRegExp } from '../../model/regexp.js'

/**
 * Where a package's files are likely to be: seen from `a.b` in `src/a/b`, `a.c` is in `src/a/c`. Only a hint, so
 * what is found there must still be checked against its declared package.
 */
export function folderOfPackage(from: Source, own: string[], target: string[]): string | undefined {
  let shared = 0
  while (shared < own.length && own[shared] === target[shared]) shared++
  const folder = dirname(from.path)
  // With nothing in common, the other package can only be found from a folder tree that spells this one out.
  if (shared === 0 && !`${folder}/`.endsWith(`/${own.map((name) => `${name}/`).join('')}`)) return undefined
  return join(folder, ...own.slice(shared).map(() => '..'), ...target.slice(shared))
}

/** The same where a project's folder has a dotted name: seen from `src/A.Web/Pages`, `A.Core.Mail` is in `src/A.Core/Mail`. */
export function foldersInProjects(from: Source, own: string[], target: string[]): string[] {
  const leads = (name: string, path: string[]) => `${path.join('.')}.`.startsWith(`${name}.`)
  for (let folder = dirname(from.path); folder !== dirname(folder); folder = dirname(folder)) {
    if (!leads(basename(folder), own)) continue
    const projects = from.list(dirname(folder)).filter(({ kind, name }) => kind === 'folder' && leads(name, target))
    return projects.map(({ name }) => join(dirname(folder), name, ...target.slice(name.split('.').length)))
  }
  return []
}

export const fileNamed = (from: Source, folder: string, name: string): Source | undefined =>
  from.open(join(folder, name + extname(from.path)))

const folderTexts = () => new Map<string, { path: string; text: string }[]>()

/** The other files of this language in a folder whose text matches. The rest are read, but never parsed. */
export function filesMatching(from: Source, folder: string, pattern: RegExp): Source[] {
  const kept = from.memo(folderTexts)
  const texts =
    kept.get(folder) ??
    from
      .list(folder)
      .filter(({ kind, name }) => kind === 'file' && from.language.extensions.includes(extname(name).slice(1)))
      .map(({ name }) => join(folder, name))
      .filter((path) => path !== from.path)
      .map((path) => ({ path, text: from.read(path) ?? '' }))
  kept.set(folder, texts)
  return texts.filter(({ text }) => pattern.test(text)).flatMap(({ path }) => from.open(path) ?? [])
}

/** Matches `name` as a whole word, after what `lead` matches. */
export const wordPattern = (name: string, lead = '(?<![\\w$])'): RegExp =>
  new RegExp(`${lead}${escapeRegExp(name)}(?![\\w$])`)
