import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'

const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url))

/** How many WASM modules a fresh process has made after `code`. The parser's runtime is one, and each grammar another. */
function modulesAfter(code) {
  const script = `let count = 0
    for (const name of ['instantiate', 'Instance']) {
      const counted = (call) => (...rest) => (count++, call(...rest))
      WebAssembly[name] = new Proxy(WebAssembly[name], { apply: counted(Reflect.apply), construct: counted(Reflect.construct) })
    }
    const page = '# About sourcetable\\n\\n~~~rust\\nenum Op { Add }\\n~~~'
    ${code}
    console.log(count)`
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd: CHECKOUT })
  expect(String(stderr)).toBe('')
  return Number(stdout)
}

test('remark starts no parser for a page without a request', () => {
  const code = `const names = ['remark-parse', 'sourcetable/remark', 'remark-stringify']
    const plugins = await Promise.all(names.map(async (name) => (await import(name)).default))
    await (await import('unified')).unified().use(plugins).process(page)`
  expect(modulesAfter(code)).toBe(0)
})

test("the API leaves V8's flags as it found them", () => {
  const code = `const { cachedDataVersionTag: hashOfFlags } = await import('node:v8')
    const before = hashOfFlags()
    const { rows } = (await (await import('sourcetable')).createEngine()).extract({ file: 'docs/examples/status.rs' })
    if (rows.length === 0 || hashOfFlags() !== before) throw new Error('No rows, or a flag has changed.')`
  expect(modulesAfter(code)).toBe(2)
})

test('markdown-it starts the runtime, as it cannot wait later, and no grammar', () => {
  const code = `const { default: MarkdownIt } = await import('markdown-it')
    new MarkdownIt().use(await (await import('sourcetable/markdown-it')).default()).render(page)`
  expect(modulesAfter(code)).toBe(1)
})
