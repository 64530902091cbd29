import type { Source } from '../../../../model/index.js'
import { fromManifests } from '../../manifest.js'

/** The major version of zod, from the import path or else from the nearest `package.json`. */
export function zodVersion(source: Source): number | undefined {
  const path = /["']zod\/(?:v(\d)|mini)/.exec(source.text)
  if (path) return Number(path[1] ?? 4)
  const major = fromManifests(source, (text) => /"zod"\s*:\s*"[~^]?(\d+)[^"|]*"/.exec(text)?.[1])
  return major === undefined ? undefined : Number(major)
}
