import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml'
import type { Position } from './problem.js'

const MOST_ALIASES = 50
const TOO_MANY_ALIASES = 'The request has YAML aliases that expand too far. Write the values out.'

export interface YamlBody {
  entries?: Record<string, unknown>
  error?: { message: string; position: Position }
  /** Where a dotted path's value starts, or its key if the path ends with `:`; else its nearest ancestor. */
  locate(path: string): Position | undefined
}

/** Reads every scalar as a string, so that a member called `NO`, `null` or `1.10` stays as typed. */
export function readYamlBody(body: string): YamlBody {
  const lineCounter = new LineCounter()
  const document = parseDocument(body, { schema: 'failsafe', lineCounter, prettyErrors: false, logLevel: 'error' })
  const positionAt = (offset: number): Position => {
    const { line, col } = lineCounter.linePos(offset)
    return { line: Math.max(line, 1), column: Math.max(col, 1) }
  }
  const locate = (path: string) => {
    const offset = offsetOf(document.contents, path)
    return offset === undefined ? undefined : positionAt(offset)
  }
  const refuse = (cause: string, offset: number): YamlBody => {
    const position = positionAt(offset)
    return { error: { message: explain(cause, body.split('\n')[position.line - 1] ?? ''), position }, locate }
  }

  const [error] = [...document.errors, ...document.warnings]
  if (error) return refuse(error.message, error.pos[0])
  let unresolved: number | undefined
  visit(document, (_, node) => {
    if (isAlias(node) && !node.resolve(document)) unresolved ??= node.range?.[0]
  })
  if (unresolved !== undefined) return refuse('An alias has no anchor', unresolved)
  if (document.contents === null) return { entries: {}, locate }
  if (!isMap(document.contents)) return refuse('Each line must be "option: value"', 0)
  try {
    return { entries: document.toJS({ maxAliasCount: MOST_ALIASES }), locate }
  } catch {
    return { error: { message: TOO_MANY_ALIASES, position: positionAt(0) }, locate }
  }
}

function offsetOf(node: unknown, path: string): number | undefined {
  const children = isMap(node)
    ? node.items.map(({ key, value }) => ({ name: isScalar(key) ? String(key.value) : '', key, value }))
    : (isSeq(node) ? node.items : []).map((value, index) => ({ name: String(index), key: value, value }))
  const start = (child: unknown) => (isNode(child) ? child.range?.[0] : undefined)
  for (const { name, key, value } of children) {
    if (path === `${name}:`) return start(key)
    if (path === name) return start(value) ?? start(key)
    if (path.startsWith(`${name}.`)) return offsetOf(value, path.slice(name.length + 1)) ?? start(value)
  }
  return undefined
}

/** YAML's own messages name its grammar; authors need the cause in the line they typed, and that line mended. */
function explain(cause: string, line: string): string {
  if (/^ *\t/.test(line)) return 'YAML does not allow tabs for indentation. Indent this line with spaces.'
  if (/[\u00a0\u3000]/.test(line)) return 'This line has a non-breaking or wide space. Retype it with plain spaces.'
  const [, head = '', value = ''] =
    /^(.*?(?::|^\s*-|[[,])\s*)([@*!%`&>|][^,\]}]*)/.exec(line.replace(/".*?"/g, mask)) ?? []
  if (value.trim().length > 1) {
    const fixed = line.slice(0, head.length) + JSON.stringify(value.trim()) + line.slice(head.length + value.length)
    return `In YAML a value that starts with "${value[0]}" needs quotes. Write: ${fixed.trim()}`
  }
  if (/escape/i.test(cause))
    return `In double quotes YAML reads "\\" as an escape. Write: ${line.trim().replaceAll('"', "'")}`
  if (/^\s*\w+:[^\s]/.test(line)) return `YAML needs a space after the colon. Write: ${line.trim().replace(':', ': ')}`
  if (/unique/.test(cause)) return `This key is given twice. Remove one, or make them a list: ${line.trim()}`
  const fix = 'Check that the keys of a column line up under its "- ", and quote a value that holds ": " or " #".'
  return `The request is not valid YAML. ${cause}. ${fix}`
}

const mask = (quoted: string) => '_'.repeat(quoted.length)
