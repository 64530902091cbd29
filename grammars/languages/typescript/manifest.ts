import { dirname, join } from 'pathe'
import type { Source } from '../../model/index.js'

/** Passes each `package.json` to `read`, from the file's folder upwards, and returns the first result. */
export function fromManifests<T>(source: Source, read: (text: string) => T | undefined): T | undefined {
  for (let folder = dirname(source.path); ; folder = dirname(folder)) {
    const text = source.read(join(folder, 'package.json'))
    const found = text === undefined ? undefined : read(text)
    if (found !== undefined || dirname(folder) === folder) return found
  }
}
