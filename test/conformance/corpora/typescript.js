import { checkExpressions } from '../programs/typescript/expressions.js'
import { checkCommander, checkZod } from '../programs/typescript/frameworks.js'
import { checkEnums, checkInterfaces, checkUnions } from '../programs/typescript/packages.js'

// TypeScript 7 has no API for its checker.
const COMPILER = 'typescript5@npm:typescript@5.9.3'

const LIBRARIES = [
  'discord-api-types@0.38.62',
  '@typescript-eslint/types@8.76.0',
  '@opentelemetry/api@1.10.0',
  'http-status-codes@2.3.0',
  '@vue/compiler-core@3.5.48',
  '@microsoft/api-extractor-model@7.33.18',
  '@angular/compiler@18.2.8',
  'rxjs@7.8.1',
  '@tanstack/query-core@5.59.0',
  'rollup@4.24.0',
  'monaco-editor-core@0.52.0',
]

const packages = (name, check, slow) => ({
  name: `typescript: ${name} of npm packages`,
  kind: 'real',
  npm: [COMPILER, ...LIBRARIES],
  slow,
  run: (context) => check(['typescript5', ...LIBRARIES.map((spec) => spec.replace(/@[^@]+$/, ''))], context),
})

const framework = (spec, run, slow) => ({
  name: `typescript: ${spec}`,
  kind: 'framework',
  npm: [COMPILER, spec],
  slow,
  run,
})

export default [
  packages('enums', checkEnums),
  packages('unions', checkUnions, true),
  packages('interfaces', checkInterfaces, true),
  { name: 'typescript: expressions', kind: 'generated', npm: [COMPILER], run: checkExpressions },
  framework('commander@14.0.3', checkCommander),
  framework('zod@3.25.76', checkZod, true),
  framework('zod@4.6.7', checkZod),
]
