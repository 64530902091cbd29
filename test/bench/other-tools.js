import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { installNpm } from '../conformance/toolchains.js'
import { printRatio, sideBySide } from './measure.js'

export const AST_GREP = `@ast-grep/cli-${process.platform}-${process.arch}${process.platform === 'linux' ? '-gnu' : ''}@0.40`
export const astGrepIn = (packages) => join(packages, 'node_modules', AST_GREP.replace(/@[\d.]+$/, ''), 'ast-grep')

const PACKAGES = [
  'typescript@5.9.3',
  'typedoc@0.28',
  'typedoc-plugin-markdown@4',
  'fumadocs-typescript@5',
  'fumadocs-core@16',
  'react@19',
  AST_GREP,
]

/** The same 200 members through other tools. `ours` is our own job, whose folder holds the source. */
export function compare(ours) {
  const packages = installNpm(PACKAGES)
  const { cwd } = ours
  const source = join(cwd, 'src/Code.ts')
  writeFileSync(
    join(cwd, 'tsconfig.json'),
    '{ "compilerOptions": { "skipLibCheck": true, "types": [] }, "include": ["src"] }',
  )
  // fumadocs-typescript lists the properties of a type, so it is given the enum's own type.
  const fumadocs = `import { createGenerator } from 'fumadocs-typescript'
    import { readFileSync } from 'node:fs'
    const path = ${JSON.stringify(source)}
    const content = readFileSync(path, 'utf8') + 'export type Members = typeof Code'
    console.log(JSON.stringify(await createGenerator({ cache: false }).generateDocumentation({ path, content }, 'Members')))`
  writeFileSync(join(packages, 'fumadocs.js'), fumadocs)
  const inPackages = (path) => join(packages, 'node_modules', path)
  const typedoc = [
    '--plugin',
    inPackages('typedoc-plugin-markdown/dist/index.js'),
    '--enumMembersFormat',
    'table',
    '--skipErrorChecking',
    '--disableGit',
    '--disableSources',
    '--readme',
    'none',
  ]
  const times = sideBySide(
    {
      ours,
      typedoc: { cwd, args: [inPackages('typedoc/bin/typedoc'), source, ...typedoc], expect: 'generated' },
      fumadocs: { cwd, args: [join(packages, 'fumadocs.js')], expect: 'step 199' },
      astGrep: {
        cwd,
        program: astGrepIn(packages),
        args: ['scan', '--json', '--inline-rules', '{id: a, language: ts, rule: {kind: enum_assignment}}', source],
        expect: 'Fault199',
      },
    },
    15,
  )
  printRatio('TypeDoc with --skipErrorChecking / render', times.typedoc, times.ours)
  printRatio('fumadocs-typescript / render', times.fumadocs, times.ours)
  printRatio('ast-grep / render', times.astGrep, times.ours)
}
