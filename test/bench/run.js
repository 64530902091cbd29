// Measures whole processes side by side, and prints ratios.
//   npm run bench [-- PART…]
import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { GROWTH } from './growth-inputs.js'
import { here, peakMegabytes, print, printRatio, runOnce, sideBySide } from './measure.js'
import { ENUMS, manyPages, onePage, writeProject } from './projects.js'

const scratch = mkdtempSync(join(tmpdir(), 'sourcetable-bench-'))
const project = (name, files) => writeProject(join(scratch, name), files)
const command = (cwd, line, expect) => ({
  cwd,
  expect,
  args: [here('../../dist/cli.cjs'), ...line.split(' ')],
  env: { XDG_CACHE_HOME: join(scratch, 'cache') },
})
const floor = (cwd, rows) => ({ cwd, args: [here('floor.js'), 'src'], expect: String(rows) })
const render = (extension, members = 200) =>
  command(project(`${extension}-${members}`, onePage(extension, members)), 'render page.md', `step ${members - 1} `)

const PARTS = {
  render() {
    const ours = render('ts')
    const times = sideBySide({ ours, floor: floor(ours.cwd, 200) }, 51)
    printRatio('render, 200-member TypeScript enum / floor', times.ours, times.floor, 1.5)
  },
  languages() {
    const { ts, ...others } = sideBySide(
      Object.fromEntries(Object.keys(ENUMS).map((extension) => [extension, render(extension)])),
      15,
    )
    for (const [extension, ms] of Object.entries(others)) printRatio(`render, .${extension} / TypeScript`, ms, ts, 1.5)
  },
  check() {
    const cwd = project('many', manyPages(200))
    const warm = command(cwd, 'check docs', '1000 requests')
    runOnce(warm)
    const times = sideBySide(
      { cold: command(cwd, 'check docs --no-cache', '1000 requests'), floor: floor(cwd, 20_000), warm },
      5,
    )
    printRatio('check, 1,000 pages over 200 sources / floor', times.cold, times.floor, 1.5)
    printRatio('check again, nothing changed / cold', times.warm, times.cold, 0.5)
  },
  scale() {
    const check = (sources) =>
      command(project(`scale-${sources}`, manyPages(sources)), 'check docs --no-cache', `${sources * 5} requests`)
    const jobs = { small: check(200), large: check(2000), few: render('ts', 2000), many: render('ts', 20_000) }
    const times = sideBySide(jobs, 3)
    printRatio('check, 10,000 pages / 1,000 pages', times.large, times.small, 11)
    printRatio('render, 20,000 members / 2,000 members', times.many, times.few, 11)
    print('peak memory, 10,000 pages', `${peakMegabytes(jobs.large).toFixed(0)} MB`, 'goal 500 MB')
    print('peak memory, 20,000 members', `${peakMegabytes(jobs.many).toFixed(0)} MB`, 'goal 500 MB')
  },
  library() {
    const ours = render('ts', 20)
    const through = (way, expect = ours.expect) => ({
      cwd: ours.cwd,
      args: [here('library.js'), way, 'page.md'],
      expect,
    })
    const times = sideBySide(
      { ours, api: through('api'), remark: through('remark'), alone: through('remark-alone', 'Codes') },
      21,
    )
    printRatio('one small table, the API / the command', times.api, times.ours, 1.3)
    printRatio(
      'one small table, what our plugin adds to remark / the command',
      times.remark - times.alone,
      times.ours,
      1.3,
    )
  },
  growth() {
    for (const [index, [title, { size, make }]] of Object.entries(GROWTH).entries()) {
      const [small, large] = [size, size * 10].map((count) => {
        const { files, line, expect } = make(count)
        const job = command(project(`growth-${index}-${count}`, files), line, expect)
        return { ...job, args: ['--max-old-space-size=512', ...job.args] }
      })
      const times = sideBySide({ small, large }, 3)
      printRatio(`${title}, ${size * 10} / ${size}`, times.large, times.small, 12)
    }
    // Real inputs, which have only one size.
    const include = join(process.execPath, '../../include/node')
    const real = {
      "an OpenSSL header of Node's, which includes those of every platform": command(
        include,
        'extract openssl/evp.h --query constant',
        'EVP_MAX_MD_SIZE',
      ),
      '`config_key` on the recursive types of @oxc-project/types': command(
        here('../../node_modules/@oxc-project/types'),
        'extract types.d.ts --query config_key --allow-incomplete',
        'expands to over',
      ),
    }
    for (const [title, job] of Object.entries(real)) {
      const peak = peakMegabytes({ ...job, args: ['--max-old-space-size=512', ...job.args] })
      print(title, `${peak.toFixed(0)} MB`, 'goal: ends')
    }
  },
  trees: async () => (await import('./trees.js')).measure(scratch),
  glob: async () => (await import('./large-glob.js')).measure(scratch),
  versions: async () => (await import('./versions.js')).measure(scratch),
  scan: async () => (await import('./scan.js')).measure(scratch),
  site: async () => (await import('./site.js')).measure(scratch),
  others: async () => (await import('./other-tools.js')).compare(render('ts')),
  hosts: async () => (await import('./idle-hosts.js')).measure(),
  serve: async () => (await import('./long-serve.js')).measure(scratch),
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`)
try {
  const wanted = process.argv.slice(2)
  for (const name of wanted.length > 0 ? wanted : Object.keys(PARTS)) await PARTS[name]()
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
