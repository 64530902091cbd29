import { dirname, join } from 'pathe'
import type { Source } from '../../model/index.js'

/** The first answer that the text of a `package.json` gives, from the file's folder upwards. */
export function fromManifests<T>(source: Source, read: (text: string) => T | undefined): T | undefined {
  for (let folder = dirname(source.path); ; folder = dirname(folder)) {
    const text = source.read(join(folder, 'package.json'))
    const found = text === undefined ? undefined : read(text)
    if (found !== undefined || dirname(folder) === folder) return found
  }
}
