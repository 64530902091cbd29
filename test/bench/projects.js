import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

const range = (length) => Array.from({ length }, (_, index) => index)
const about = (index) => `Reported when step ${index} of the job can't go on.`

/** For each language: an enum called Code, from its members' lines. */
export const ENUMS = {
  ts: ['export enum Code {', (n) => `/** ${about(n)} */\nFault${n} = ${n},`, '}'],
  js: ['export const Code = Object.freeze({', (n) => `/** ${about(n)} */\nFault${n}: ${n},`, '})'],
  rs: ['pub enum Code {', (n) => `/// ${about(n)}\nFault${n} = ${n},`, '}'],
  py: ['from enum import IntEnum\nclass Code(IntEnum):', (n) => `    #: ${about(n)}\n    FAULT_${n} = ${n}`, ''],
  go: ['package p\ntype Code int\nconst (', (n) => `// ${about(n)}\nFault${n} Code = ${n}`, ')'],
  cs: ['public enum Code {', (n) => `/// <summary>${about(n)}</summary>\nFault${n} = ${n},`, '}'],
  c: ['enum Code {', (n) => `/** ${about(n)} */\nFAULT_${n} = ${n},`, '};'],
  cpp: ['enum class Code {', (n) => `/// ${about(n)}\nFault${n} = ${n},`, '};'],
  java: ['public enum Code {', (n) => `/** ${about(n)} */\nFAULT_${n}(${n}),`, '; Code(int code) {} }'],
  kt: ['enum class Code(val code: Int) {', (n) => `/** ${about(n)} */\nFAULT_${n}(${n}),`, '}'],
  swift: ['enum Code: Int {', (n) => `/// ${about(n)}\ncase fault${n} = ${n}`, '}'],
  php: ['<?php\nenum Code: int {', (n) => `/** ${about(n)} */\ncase Fault${n} = ${n};`, '}'],
  proto: ['syntax = "proto3";\nenum Code {', (n) => `// ${about(n)}\nFAULT_${n} = ${n};`, '}'],
  scala: ['enum Code(val code: Int):', (n) => `  /** ${about(n)} */\n  case Fault${n} extends Code(${n})`, ''],
  dart: ['enum Code {', (n) => `/// ${about(n)}\nfault${n},`, '}'],
  zig: ['pub const Code = enum(u32) {', (n) => `/// ${about(n)}\nfault_${n} = ${n},`, '};'],
  m: ['typedef NS_ENUM(NSInteger, Code) {', (n) => `/// ${about(n)}\nCodeFault${n} = ${n},`, '};'],
  d: ['enum Code {', (n) => `/// ${about(n)}\nfault${n} = ${n},`, '}'],
  nim: ['type Code* = enum', (n) => `  fault${n} = ${n} ## ${about(n)}`, ''],
  hs: ['data Code', (n) => `  ${n === 0 ? '=' : '|'} Fault${n} -- ^ ${about(n)}`, ''],
  ml: ['type code =', (n) => `  | Fault${n} (** ${about(n)} *)`, ''],
  graphql: ['enum Code {', (n) => `"${about(n)}"\nFAULT_${n}`, '}'],
  sql: ['CREATE TYPE code AS ENUM (', (n) => `'fault_${n}', -- ${about(n)}`, "'last');"],
}

const fence = (body) => `\`\`\`sourcetable\n${body}\n\`\`\`\n`
export const PROSE =
  'A job that stops says why with a **code**. The [guide](guide.md) tells how to read `status`, and what to do next.\n\n'.repeat(
    8,
  )

export function writeProject(folder, files) {
  mkdirSync(join(folder, '.git'), { recursive: true })
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), text)
  }
  return folder
}

/** One page with one enum. */
export function onePage(extension, members) {
  const [head, member, tail] = ENUMS[extension]
  return {
    [`src/Code.${extension}`]: `${[head, ...range(members).map(member), tail].join('\n')}\n`,
    'page.md': `# Codes\n\n${PROSE}${fence(`file: src/Code.${extension}`)}`,
  }
}

/** About 9 KB of functions. */
export const ordinaryCode = (id) =>
  range(30)
    .map(
      (n) => `export function step${n}(job: { id: number; tries: number[] }, limit = ${id}): string {
  const total = job.tries.filter((t) => t > limit).reduce((a, b) => a + b, 0)
  if (total > ${n}) throw new Error(\`job \${job.id} failed\`)
  return JSON.stringify({ total, limit })
}\n`,
    )
    .join('\n')

/** About 15 KB: five enums of 20 documented members, and ordinary code. */
function module(id) {
  const enums = range(5).map(
    (kind) =>
      `export enum Kind${kind} {\n${range(20)
        .map((n) => `  /** ${about(id + n)} */\n  Fault${n} = ${id + n},\n`)
        .join('')}}\n`,
  )
  return [...enums, ordinaryCode(id)].join('\n')
}

/** Five pages for each source, each with the table of another of its enums. Neighbouring pages name different sources. */
export function manyPages(sources) {
  const request = (page) =>
    `file: ../src/module${page % sources}.ts\nsymbol: Kind${Math.floor(page / sources)}\ncolumns: [value, name, comment]`
  return Object.fromEntries([
    ...range(sources).map((id) => [`src/module${id}.ts`, module(id)]),
    ...range(sources * 5).map((page) => [`docs/page${page}.md`, `# Page ${page}\n\n${PROSE}${fence(request(page))}`]),
  ])
}
