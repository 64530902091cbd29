// The libraries that are read by recipes. Each has a program, and a report that prints the library's own view of it as
// `{ flags, commands }`: maps from a row's parent and name to its cells.
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { compareClap, copyProgram } from '../programs/rust/frameworks.js'
import { run } from '../toolchains.js'

const PROGRAMS = new URL('../programs/flags/', import.meta.url)

/** `report` is given a copy of the programs' folder, and returns the JSON. */
const corpus = (name, file, needs, report) => ({
  name: `flags: ${name}`,
  kind: 'framework',
  ...needs,
  run({ extract, tally, scratch, packages }) {
    cpSync(PROGRAMS, scratch, { recursive: true })
    const { flags, commands } = JSON.parse(report(scratch, packages).split('\n')[0])
    const compare = (query, expected, nameOf) => {
      const { rows, problems } = extract({ file: join(scratch, file), query })
      for (const { message } of problems) tally.add('missing', query, '', message)
      tally.rows(new Map(Object.entries(expected)), new Map(rows.map((row) => [`${row.parent} ${nameOf(row)}`, row])))
    }
    compare('cli_flag', flags, (row) => row.long ?? row.flag)
    if (commands) compare('subcommand', commands, (row) => row.key)
  },
})

const go = (name, folder, library) =>
  corpus(name, `${folder}/main.go`, { debian: ['golang-go', `golang-${library}-dev`] }, (scratch) => {
    const cwd = join(scratch, folder)
    const env = { ...process.env, GO111MODULE: 'off', CGO_ENABLED: '0', GOPATH: '/usr/share/gocode', PWD: cwd }
    return run('/usr/bin/go', ['test', '-vet=off'], { cwd, env })
  })

const node = (name, stem, npm) =>
  corpus(name, `${stem}-cli.js`, { npm }, (cwd, packages) => {
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }')
    if (packages) symlinkSync(join(packages, 'node_modules'), join(cwd, 'node_modules'))
    return run(process.execPath, [`${stem}-report.js`], { cwd, env: { ...process.env, LC_ALL: 'en_US' } })
  })

/** The report of clap's derive serves the builder too. */
function clapBuilder(context) {
  const { scratch } = context
  copyProgram('clap4', scratch)
  cpSync(new URL('clap.rs', PROGRAMS), join(scratch, 'src/cli.rs'))
  const main = join(scratch, 'src/main.rs')
  const derived = readFileSync(main, 'utf8').replace('mod shared;', '')
  writeFileSync(main, derived.replace('<cli::Cli as clap::CommandFactory>::command()', 'cli::command()'))
  compareClap(context)
}

const PICOCLI = '/usr/share/java/picocli.jar:.'

export default [
  go('urfave/cli 2', 'urfave', 'github-urfave-cli-v2'),
  go('kingpin', 'kingpin', 'gopkg-alecthomas-kingpin.v2'),
  {
    name: "flags: clap's builder",
    kind: 'framework',
    debian: ['librust-clap-dev', 'librust-clap-derive-dev'],
    slow: true,
    run: clapBuilder,
  },
  node('yargs', 'yargs', ['yargs@17.7.2']),
  node('parseArgs', 'parse-args'),
  corpus('picocli', 'Kiln.java', { debian: ['openjdk-17-jdk-headless', 'libpicocli-java'] }, (cwd) => {
    run('javac', ['-proc:none', '-cp', PICOCLI, 'Kiln.java', 'Report.java'], { cwd })
    return run('java', ['-cp', PICOCLI, 'Report'], { cwd })
  }),
  corpus('Symfony Console', 'kiln.php', { debian: ['php-cli', 'php-symfony-console'] }, (cwd) =>
    run('php', ['report.php'], { cwd }),
  ),
  corpus('OptionParser', 'kiln.rb', { debian: ['ruby'] }, (cwd) => run('ruby', ['report.rb'], { cwd })),
  corpus('getopt_long', 'kiln.c', { debian: ['gcc'] }, (cwd) => {
    run('gcc', ['-o', 'report', 'report.c'], { cwd })
    return run(join(cwd, 'report'), [])
  }),
]
