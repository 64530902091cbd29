import { basename, dirname, join } from 'pathe'
import type { Source } from '../../../model/index.js'
import type { Include } from './scan.js'

/** Standard headers are not read: their constants are built in, and a C library's own copy is full of conditions. */
const STANDARD = /^(?:std\w+|limits|inttypes|float|string|assert|ctype|math|time)\.h$|^\w+$/

/**
 * Search paths belong to a build that we don't see. So beyond the file's own folder, a header is looked for only where
 * it plainly shares a tree with the file: `<net/a.h>` from inside `net/`, or anything from inside `include/`.
 */
function candidates(source: Source, { path, form }: Include): string[] {
  if (form === 'macro' || (form === 'angled' && STANDARD.test(path))) return []
  const found = form === 'quoted' ? [join(dirname(source.path), path)] : []
  for (let folder = dirname(source.path); folder !== dirname(folder); folder = dirname(folder)) {
    if (path.startsWith(`${basename(folder)}/`)) found.push(join(dirname(folder), path))
    if (basename(folder) === 'include') found.push(join(folder, path))
  }
  return found
}

function firstOpened(source: Source, include: Include): Source | undefined {
  for (const path of candidates(source, include)) {
    const opened = source.open(path)
    // An `.inc` may be taken for another language's file.
    if (opened) return opened.language.lexer === source.language.lexer ? opened : undefined
  }
  return undefined
}

const included = () => new Map<number, Source | undefined>()

/** The file that an `#include` names, if it can be found. */
export function includedFile(source: Source, include: Include): Source | undefined {
  const kept = source.memo(included)
  if (!kept.has(include.at)) kept.set(include.at, firstOpened(source, include))
  return kept.get(include.at)
}

const IMPLEMENTATIONS = ['c', 'cpp', 'cc', 'cxx', 'm', 'mm']

/** A header's declarations are usually defined in the source file of the same name, in the same folder. */
export function* filesFor(source: Source): Generator<Source> {
  yield source
  for (const extension of /\.h\w*$/.test(source.path) ? IMPLEMENTATIONS : []) {
    const beside = source.open(source.path.replace(/\w+$/, extension))
    if (beside) yield beside
  }
}
