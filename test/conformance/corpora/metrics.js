import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { cargo } from '../programs/rust/cargo.js'
import { run } from '../toolchains.js'

/** What a client adds to a scrape by itself: its own metrics, and the labels of buckets, quantiles and scopes. */
const ADDED_METRICS = /^(?:python_|process_|target_info$|otel_scope_info$)|_created$/
const ADDED_LABELS = /^(?:le|quantile|otel_scope_\w+)$/

/** Each metric of a scrape in the text format, with its cells. */
function readScrape(text) {
  const metrics = new Map()
  for (const [, name, type] of text.matchAll(/^# TYPE (\S+) (\w+)$/gm)) {
    if (ADDED_METRICS.test(name)) continue
    const comment = new RegExp(`^# HELP ${name} (.*)$`, 'm').exec(text)?.[1]
    const written = new RegExp(`^${name}(?:_bucket|_sum)?\\{(.*)\\}`, 'm').exec(text)?.[1] ?? ''
    const labels = Array.from(written.matchAll(/(\w+)="/g), ([, label]) => label)
    metrics.set(name, { type, comment, labels: labels.filter((label) => !ADDED_LABELS.test(label)).join(', ') })
  }
  return metrics
}

/** `scrape` runs the copy of the program, which prints its metrics. */
const corpus = (name, program, needs, scrape) => ({
  name: `metrics: ${name}`,
  kind: 'framework',
  ...needs,
  run(context) {
    const { extract, tally, scratch } = context
    const folder = join(scratch, 'src')
    const file = join(folder, program)
    mkdirSync(folder)
    copyFileSync(fileURLToPath(new URL(`../programs/metrics/${program}`, import.meta.url)), file)
    const expected = readScrape(scrape(file, context))
    if (expected.size === 0) throw new Error('The program printed no metric.')
    const { rows } = extract({ file, query: 'metric', columns: ['name', 'type', 'labels', 'comment'] })
    tally.rows(expected, new Map(rows.map((row) => [row.name, row])))
  },
})

const MANIFEST = `[package]
name = "kiln-metrics"
version = "0.0.0"
edition = "2021"
[dependencies]
prometheus = { version = "*", default-features = false }
`

export default [
  corpus(
    'client_golang',
    'main.go',
    { debian: ['golang-go', 'golang-github-prometheus-client-golang-dev'], slow: true },
    (file) =>
      run('/usr/bin/go', ['run', file], {
        env: { ...process.env, GO111MODULE: 'off', CGO_ENABLED: '0', GOPATH: '/usr/share/gocode' },
      }),
  ),
  corpus('prometheus_client', 'kiln_prometheus.py', { debian: ['python3-prometheus-client'] }, (file) =>
    run('/usr/bin/python3', ['-B', file]),
  ),
  corpus(
    'OpenTelemetry for Python',
    'kiln_opentelemetry.py',
    { conda: ['python=3.12', 'opentelemetry-exporter-prometheus=0.61b0'], slow: true },
    (file, { prefix }) => run(join(prefix, 'bin/python'), ['-B', file]),
  ),
  corpus(
    'prom-client and OpenTelemetry for JavaScript',
    'kiln.cjs',
    { npm: ['prom-client@15.1.3', '@opentelemetry/sdk-metrics@3.1.2', '@opentelemetry/exporter-prometheus@0.302.0'] },
    (file, { packages }) =>
      run(process.execPath, [file], { env: { ...process.env, NODE_PATH: join(packages, 'node_modules') } }),
  ),
  corpus(
    'the prometheus crate',
    'main.rs',
    { debian: ['cargo', 'librust-prometheus-dev'], slow: true },
    (_, { scratch }) => {
      writeFileSync(join(scratch, 'Cargo.toml'), MANIFEST)
      return cargo(scratch, ['run'])
    },
  ),
]
