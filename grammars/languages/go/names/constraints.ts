const UNIXES = 'aix android darwin dragonfly freebsd hurd illumos ios linux netbsd openbsd solaris'.split(' ')
const SYSTEMS = [...UNIXES, ...'js nacl plan9 wasip1 windows zos'.split(' ')]
const ARCHITECTURES = [
  '386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le',
  'ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm',
].flatMap((line) => line.split(' '))
/** Systems that also build another system's files. */
const ALSO: Record<string, string> = { android: 'linux', illumos: 'solaris', ios: 'darwin' }
/** A constraint with more custom tags than this is assumed to be satisfiable. */
const MOST_TAGS = 8

/** A file's build constraint, from its name and the comments before its package clause. Empty where it has none. */
export function constraintOf(fileName: string, header: string): string {
  const [, ...words] = (fileName.split('.')[0] ?? '').replace(/_test$/, '').split('_')
  const architecture = ARCHITECTURES.includes(words.at(-1) ?? '') ? words.pop() : undefined
  const system = SYSTEMS.includes(words.at(-1) ?? '') ? words.pop() : undefined
  const written = /^\/\/go:build\s+(.*\S)/m.exec(header)?.[1]
  const lines = written ? [written] : [...header.matchAll(/^\/\/\s*\+build\s+(.*\S)/gm)].map(modernise)
  const stated = lines.flatMap((line) => line.split(' && '))
  return both(...[system, architecture].map((tag) => (tag && !stated.includes(tag) ? tag : '')), ...lines)
}

const modernise = ([, line = '']: RegExpMatchArray) => line.replace(/\s+/g, ' || ').replaceAll(',', ' && ')

export function both(...constraints: string[]): string {
  const given = constraints.filter(Boolean)
  return given.map((text) => (given.length > 1 && text.includes('||') ? `(${text})` : text)).join(' && ')
}

/** Whether any build satisfies the constraint. By convention, no build sets `ignore`. */
export function isSatisfiable(constraint: string): boolean {
  const tokens: string[] = constraint.match(/[\w.]+|&&|\|\||[!()]/g) ?? []
  const tags = [...new Set(tokens.filter((token) => /^\w/.test(token)))]
  const free = tags.filter((tag) => ![...SYSTEMS, ...ARCHITECTURES, 'unix', 'ignore'].includes(tag))
  if (tags.length === 0 || free.length > MOST_TAGS) return true
  const architectures = [...tags.filter((tag) => ARCHITECTURES.includes(tag)), '']
  for (let choice = 0; choice < 1 << free.length; choice++) {
    const chosen = free.filter((_, index) => choice & (1 << index))
    for (const system of SYSTEMS) {
      const set = [...chosen, system, ALSO[system], UNIXES.includes(system) ? 'unix' : '']
      if (architectures.some((architecture) => holds(tokens, [...set, architecture]))) return true
    }
  }
  return false
}

function holds(tokens: string[], set: (string | undefined)[]): boolean {
  let at = 0
  function chain(operator: string, next: () => boolean): boolean[] {
    const outcomes = [next()]
    while (tokens[at] === operator && ++at) outcomes.push(next())
    return outcomes
  }
  const any = (): boolean => chain('||', () => chain('&&', one).every(Boolean)).some(Boolean)
  function one(): boolean {
    const token = tokens[at++] ?? ')'
    if (token === '!') return !one()
    if (token !== '(') return set.includes(token)
    const inner = any()
    at++
    return inner
  }
  return any()
}
