// Compresses the grammars that the descriptors name into wasm/, from the pinned tree-sitter-wasm package.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { brotliCompressSync, constants } from 'node:zlib'
import { getWasmPath } from 'tree-sitter-wasm'
import { licenceNotices } from './licence-notices.js'

const named = readdirSync('grammars/languages')
  .map((folder) => `grammars/languages/${folder}/language.ts`)
  .filter(existsSync)
  .flatMap((file) => /\bgrammar: '(\w+)'/.exec(readFileSync(file, 'utf8'))?.[1] ?? [])
const names = [...new Set(named)].sort()

const pack = JSON.parse(readFileSync(new URL('package.json', import.meta.resolve('tree-sitter-wasm')), 'utf8'))
const notices = licenceNotices(names, pack.devDependencies)

// All of wasm/ is published, so what another version or a removed language left there must go.
const stamp = `from-${pack.version}`
const current = existsSync(`wasm/${stamp}`) ? [stamp, ...names.map((name) => `${name}.wasm.br`)] : []
mkdirSync('wasm', { recursive: true })
for (const file of readdirSync('wasm')) if (!current.includes(file)) rmSync(`wasm/${file}`, { recursive: true })
writeFileSync(`wasm/${stamp}`, '')
writeFileSync('wasm/LICENSES.md', notices)

const params = { [constants.BROTLI_PARAM_QUALITY]: 6 }
for (const name of names) {
  const to = `wasm/${name}.wasm.br`
  if (!existsSync(to)) writeFileSync(to, brotliCompressSync(readFileSync(getWasmPath(name)), { params }))
}
