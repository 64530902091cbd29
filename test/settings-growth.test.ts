import { test } from 'vitest'
import { readCases } from './support/cases.js'
import { runInMemory } from './support/run-case.js'

const fence = (head, body) => `\`\`\`${head}\n${body}\n\`\`\`\n`
const check = (types, request, answer, lines) =>
  runInMemory(
    readCases(
      `## growth\n${fence('ts types.ts', types.join('\n'))}${fence('sourcetable', `file: types.ts\nquery: config_key\n${request}`)}${fence(answer, lines)}`,
    )[0],
  )
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))

/** Each type holds the next three, which is about 10^15 keys. */
const RING = times(60, (n) => `interface T${n} { a: T${(n + 1) % 60}; b: T${(n + 2) % 60}; c: T${(n + 3) % 60} }`)

test('types that multiply are refused', () => check(RING, '', 'problem', 'incomplete\nover 10000 keys'))

test('depth gives a table of them', () => check(RING, 'symbol: T0\ndepth: 1\ncolumns: [key]', 'rows', 'a\nb\nc'))

test('unions of unions, as in a syntax tree, are refused', () => {
  const nodes = times(80, (n) => `interface N${n} { parent?: Node; left: Node | null; body: Node[]; own${n}: Node }`)
  const union = `type Node = ${times(80, (n) => `N${n}`).join(' | ')}`
  const wrappers = times(9, (n) => `interface W${n} { a: W${n + 1}; b: W${n + 1}; node: Node }`)
  return check([...nodes, union, ...wrappers], 'symbol: W0', 'problem', 'incomplete\nover 10000 keys')
})

test('types that each fit share one budget', () => {
  const levels = times(11, (n) => `interface L${n} { a: L${n + 1}; b: L${n + 1} }`)
  const roots = times(20, (n) => `interface R${n} { tree: L0 }`)
  return check([...levels, ...roots], 'include: [tree]', 'problem', 'incomplete\nover 50000 keys in all')
})
