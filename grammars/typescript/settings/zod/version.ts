import { dirname, join } from 'pathe'
import type { Source } from '../../../model/index.js'

/** The major version of the `zod` that a file imports: by the path that it imports, else by the nearest manifest. */
export function zodVersion(source: Source): number | undefined {
  const path = /["']zod\/(?:v(\d)|mini)/.exec(source.text)
  if (path) return Number(path[1] ?? 4)
  for (let folder = dirname(source.path); ; folder = dirname(folder)) {
    const range = /"zod"\s*:\s*"[~^]?(\d+)[^"|]*"/.exec(source.read(join(folder, 'package.json')) ?? '')
    if (range) return Number(range[1])
    if (dirname(folder) === folder) return undefined
  }
}
