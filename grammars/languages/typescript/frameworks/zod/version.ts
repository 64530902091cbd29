import type { Source } from '../../../../model/index.js'
import { fromManifests } from '../../manifest.js'

/** The major version of the `zod` that a file imports: by the path that it imports, else by the nearest manifest. */
export function zodVersion(source: Source): number | undefined {
  const path = /["']zod\/(?:v(\d)|mini)/.exec(source.text)
  if (path) return Number(path[1] ?? 4)
  const major = fromManifests(source, (text) => /"zod"\s*:\s*"[~^]?(\d+)[^"|]*"/.exec(text)?.[1])
  return major === undefined ? undefined : Number(major)
}
