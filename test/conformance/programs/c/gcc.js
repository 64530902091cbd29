// Asks gcc or g++ what a header declares, and what integer each name is.
import { spawnSync } from 'node:child_process'

const FLAGS = { c: [], 'c++': ['-fno-access-control'], 'objective-c': ['-I/usr/include/GNUstep', '-fobjc-exceptions'] }

const compile = (language, args, input) =>
  spawnSync('gcc', ['-x', language, ...FLAGS[language], '-w', ...args, '-'], { input, encoding: 'utf8', maxBuffer: 1 << 28 })

/** The lines of the preprocessor's output that come from one file, each with its number there. */
function linesFrom(output, header) {
  let [file, next] = ['', 0]
  return output.split('\n').flatMap((text) => {
    const marker = /^# (\d+) "(.*)"/.exec(text)
    const number = next++
    if (marker) [next, file] = [Number(marker[1]), marker[2]]
    return !marker && file === header ? { text, number } : []
  })
}

function withoutParentheses(text) {
  const shorter = text.replace(/\([^()]*\)/g, ' ')
  return shorter === text ? text : withoutParentheses(shorter)
}

/** The enumerators and object-like macros of a header; nothing if it does not compile after the prelude. */
export function namesIn(header, prelude, language = 'c') {
  if (compile(language, ['-fsyntax-only'], prelude).status !== 0) return undefined
  const numbered = linesFrom(compile(language, ['-E', '-dD'], prelude).stdout, header)
  const lines = numbered.map(({ text }) => text)
  const code = withoutParentheses(lines.filter((line) => !line.startsWith('#')).join('\n'))
  const bodies = [...code.matchAll(/\benum\b[\w\s:]*\{([^{}]*)\}/g)].map(([, body]) => body)
  return {
    code: lines.filter((line) => !line.startsWith('#')).join('\n'),
    builtLines: new Set(numbered.filter(({ text }) => text.trim()).map(({ number }) => number)),
    enumerators: bodies.flatMap((body) => body.split(',').flatMap((item) => /\w+/.exec(item)?.[0] ?? [])),
    macros: [...new Set(lines.flatMap((line) => /^#define (\w+) +\S/.exec(line)?.[1] ?? []))],
  }
}

/** The indexes of the lines that the compiler finds no fault with, each line being a declaration of its own. */
export function acceptedLines(prelude, lines, { language = 'c', flags = [] } = {}) {
  const refused = new Set()
  for (;;) {
    const text = lines.map((line, index) => (refused.has(index) ? '' : line)).join('\n')
    const args = ['-x', language, ...FLAGS[language], '-fsyntax-only', '-ftrack-macro-expansion=0', ...flags, '-']
    const { status, stderr } = spawnSync('gcc', args, {
      input: `${prelude}\n#line 1 "probe"\n${text}\n`,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    })
    if (status === 0) return [...lines.keys()].filter((index) => !refused.has(index))
    const before = refused.size
    for (const [, line] of stderr.matchAll(/^probe:(\d+):\d+: error/gm)) refused.add(Number(line) - 1)
    if (refused.size === before) throw new Error(stderr.slice(0, 2000))
  }
}

/** The value of each name that is an integer constant, read from the assembly so that nothing need be linked. */
export function integersOf(prelude, names, language = 'c') {
  const assertion = language === 'c++' ? 'static_assert' : '_Static_assert'
  const checks = names.map((name) => `${assertion}((__int128)(${name}) % 2 + 2 && sizeof(${language === 'c++' ? 'int' : `(${name}) % 2`}), "");`)
  const integers = acceptedLines(prelude, checks, { language, flags: ['-w'] }).map((index) => names[index])
  const half = (name, shift) => `"n"((long long)((__int128)(${name}) >> ${shift}))`
  const probes = integers.map((name) => `__asm__("#probe %0 %1" :: ${half(name, 64)}, ${half(name, 0)});`)
  const { stdout, stderr, status } = compile(language, ['-S', '-o-'], `${prelude}\nvoid probe(void) {\n${probes.join('\n')}\n}`)
  if (status !== 0) throw new Error(stderr.slice(0, 2000))
  const values = [...stdout.matchAll(/#probe \D?(-?\d+) [$#]?(-?\d+)/g)].map(
    ([line, , low]) => (/probe [$#]?-/.test(line) ? BigInt(low) : BigInt.asUintN(64, BigInt(low))),
  )
  return new Map(integers.map((name, index) => [name, values[index]]))
}

/** The macros that measure a type, encode an ioctl or swap bytes: each has another value on another processor. */
export function boundToTarget(prelude, names) {
  const uses = names.map((name) => `@"${name}" ${name}`).join('\n')
  const { stdout } = compile('c', ['-E', '-P'], `${prelude}\n#undef _IOC\n${uses}\n`)
  const bound = stdout.matchAll(/^@"(\w+)".*(?:\b(?:sizeof|_IOC|__builtin_offsetof)\b|swab|bswap|__be(?:16|32))/gm)
  return new Set([...bound].map(([, name]) => name))
}
