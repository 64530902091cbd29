import type { CommitFiles, Entry } from './commit-files.js'

/** The files of `older` that `newer` lacks or has with other content. With no `newer`, all of them. */
export function changedFiles(older: CommitFiles, newer: CommitFiles | undefined): Entry[] {
  const changed: Entry[] = []
  let level: [Entry, Entry | undefined][] = [[older.root, newer?.root]]
  while (level.length > 0) {
    older.root.store.loadTrees(level.flat().flatMap((folder) => folder?.id ?? []))
    const next: typeof level = []
    for (const [before, after] of level) {
      const later = after && newer?.treeOf(after)
      for (const [name, { id, kind }] of older.treeOf(before)) {
        if (later?.get(name)?.id === id) continue
        const entry = older.childOf(before, name) as Entry
        const counterpart = after && newer?.childOf(after, name)
        if (kind === 'file') changed.push(entry)
        if (kind === 'folder') next.push([entry, counterpart?.kind === 'folder' ? counterpart : undefined])
      }
    }
    level = next
  }
  return changed
}
