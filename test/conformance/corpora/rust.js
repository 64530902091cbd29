import { checkCrates } from '../programs/rust/crates.js'
import { checkExpressions } from '../programs/rust/expressions.js'
import { checkClap, checkSerde } from '../programs/rust/frameworks.js'

const packagesOf = (crates) => crates.map((crate) => `librust-${crate}-dev`)

const crates = (name, names, slow, needs = []) => ({
  name: `rust: ${name}`,
  kind: 'real',
  debian: packagesOf([...names, ...needs]),
  slow,
  run: (context) => checkCrates(names, context),
})

const clap = (program, names, slow) => ({
  name: `rust: ${program}`,
  kind: 'framework',
  debian: packagesOf(names),
  slow,
  run: (context) => checkClap(program, context),
})

export default [
  crates('linux-raw-sys and log', ['linux-raw-sys', 'log']),
  crates('libc', ['libc'], true),
  crates('object, goblin and two parsers', ['object', 'goblin', 'regex-syntax', 'pulldown-cmark'], true, [
    'scroll-derive',
  ]),
  { name: 'rust: expressions', kind: 'generated', run: checkExpressions },
  {
    name: 'rust: serde',
    kind: 'framework',
    debian: packagesOf(['serde', 'serde-derive', 'serde-json']),
    run: checkSerde,
  },
  clap('clap4', ['clap', 'clap-derive']),
  clap('clap3', ['clap-3', 'clap-derive-3'], true),
  clap('structopt', ['structopt'], true),
]
