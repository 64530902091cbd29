import { dataShapes } from '../../kit/rows/keys/shapes.js'
import type { Descriptor } from '../../model/index.js'
import { readDocuments, readKeys } from './keys.js'
import { repair } from './repair.js'

export default {
  title: 'TOML',
  extensions: ['toml'],
  filenames: ['Cargo.lock', 'Pipfile', 'poetry.lock', 'uv.lock'],
  grammar: 'toml',
  repair,
  comments: {
    nodes: ['comment'],
    line: ['#'],
    ignore: /^#:schema |^#\s*(?:renovate|taplo|tombi):/,
    commentedOut: /^(?:\[\[?[\w"'.-]+\]\]?\s*$|[\w"'.-]+\s*=\s*(?:["'[{]|\S+\s*(?:#|$)))/,
    markup: { tags: true },
  },
  readers: { config_key: readKeys },
  shapes: dataShapes(readDocuments),
} satisfies Descriptor
