import { dirname, resolve } from 'pathe'
import { createEngine } from '../../src/index.js'

export const ROOT = '/project'

/** A file system that holds `files`, a map of path (relative to the root) to content. Later changes to it are seen. */
export function memoryFiles(files) {
  const paths = () => Object.keys(files).map((name) => [resolve(ROOT, name), files[name]])
  const content = (path) => paths().find(([candidate]) => candidate === path)?.[1]
  const under = (folder) => paths().filter(([path]) => path.startsWith(`${folder.replace(/\/$/, '')}/`))
  return {
    stat(path) {
      if (content(path) !== undefined) return { kind: 'file', size: content(path).length }
      return under(path).length > 0 ? { kind: 'folder', size: 0 } : undefined
    },
    read: content,
    list: (folder) => [
      ...new Map(
        under(folder).map(([path]) => {
          const name = path.slice(folder.length).split('/').find(Boolean)
          return [name, { name, kind: dirname(path) === folder ? 'file' : 'folder' }]
        }),
      ).values(),
    ],
  }
}

/** The engine's answer to one request over files in memory. `file` defaults to the first of them. */
export async function extract(files, request = {}, settings = {}) {
  const engine = await createEngine({ root: ROOT, files: memoryFiles(files), ...settings })
  try {
    return engine.extract({ file: Object.keys(files)[0], ...request })
  } finally {
    engine.dispose()
  }
}

/** The text of mdast nodes, a break as a space. */
export const textOf = (nodes) =>
  nodes.map((node) => (node.type === 'break' ? ' ' : (node.value ?? textOf(node.children)))).join('')
