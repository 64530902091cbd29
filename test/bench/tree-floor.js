// The floor for a whole tree: start web-tree-sitter with V8's optimiser off, parse each file in turn, and run one query.
//   node tree-floor.js GRAMMAR QUERY LIST
import { readFileSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { getWasmPath } from 'tree-sitter-wasm'
import { Language, Parser, Query } from 'web-tree-sitter'

setFlagsFromString('--no-wasm-dynamic-tiering')
setFlagsFromString('--no-wasm-tier-up')

const [grammar, pattern, list] = process.argv.slice(2)
await Parser.init()
const language = await Language.load(readFileSync(getWasmPath(grammar)))
const parser = new Parser().setLanguage(language)
const query = new Query(language, pattern)

let rows = 0
for (const path of readFileSync(list, 'utf8').split('\n')) {
  const tree = parser.parse(readFileSync(path, 'utf8'))
  rows += query.matches(tree.rootNode).length
  tree.delete()
}
console.log(`${rows} rows`)
