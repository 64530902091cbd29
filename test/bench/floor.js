// The floor: start web-tree-sitter with V8's optimiser off, load a grammar, parse every source and run one query.
//   node floor.js FOLDER
import { readdirSync, readFileSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { Language, Parser, Query } from 'web-tree-sitter'

setFlagsFromString('--no-wasm-dynamic-tiering')
setFlagsFromString('--no-wasm-tier-up')

await Parser.init()
const grammar = new URL(
  '../../node_modules/tree-sitter-wasm/out/typescript/tree-sitter-typescript.wasm',
  import.meta.url,
)
const language = await Language.load(readFileSync(grammar))
const parser = new Parser().setLanguage(language)
const query = new Query(
  language,
  '(enum_declaration name: (_) @parent body: (enum_body (enum_assignment name: (_) @name value: (_) @value)))',
)

let rows = 0
for (const name of readdirSync(process.argv[2])) {
  const tree = parser.parse(readFileSync(`${process.argv[2]}/${name}`, 'utf8'))
  rows += query.matches(tree.rootNode).length
  tree.delete()
}
console.log(rows)
