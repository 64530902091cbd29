// Compresses the grammars that the descriptors name into wasm/, from the pinned tree-sitter-wasm package.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { brotliCompressSync, constants } from 'node:zlib'
import { getWasmPath } from 'tree-sitter-wasm'

const names = readdirSync('grammars')
  .map((folder) => `grammars/${folder}/language.ts`)
  .filter(existsSync)
  .flatMap((file) => /\bgrammar: '(\w+)'/.exec(readFileSync(file, 'utf8'))?.[1] ?? [])

const version = JSON.parse(readFileSync('package.json', 'utf8')).devDependencies['tree-sitter-wasm']
if (!existsSync(`wasm/from-${version}`)) rmSync('wasm', { recursive: true, force: true })
mkdirSync('wasm', { recursive: true })
writeFileSync(`wasm/from-${version}`, '')

const params = { [constants.BROTLI_PARAM_QUALITY]: 6 }
for (const name of new Set(names)) {
  const to = `wasm/${name}.wasm.br`
  if (!existsSync(to)) writeFileSync(to, brotliCompressSync(readFileSync(getWasmPath(name)), { params }))
}
