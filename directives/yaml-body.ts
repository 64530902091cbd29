import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from 'yaml'
import type { Position } from './problem.js'
import { keepHashes } from './yaml-hashes.js'
import { explainYaml, quoted } from './yaml-hints.js'

const MOST_ALIASES = 50
const TOO_MANY_ALIASES = 'The request has YAML aliases that expand too far. Write the values out.'

export interface YamlBody {
  entries?: Record<string, unknown>
  error?: { message: string; position: Position }
  /** Text that may have been meant as part of a value, but is read as a comment. */
  warnings?: { message: string; position: Position }[]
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
    return { error: { message: explainYaml(cause, body.split('\n')[position.line - 1] ?? ''), position }, locate }
  }

  const [error] = [...document.errors, ...document.warnings]
  // A `#` inside brackets cuts off the closing one, which YAML misses only further down.
  const cut = error && /^.*[[{][^\]}"'\n]* #\S.*[\]}]/m.exec(body)
  if (error) return refuse(error.message, cut ? cut.index : error.pos[0])
  let unresolved: number | undefined
  visit(document, (_, node) => {
    if (isAlias(node) && !node.resolve(document)) unresolved ??= node.range?.[0]
  })
  if (unresolved !== undefined) return refuse('An alias has no anchor', unresolved)
  if (document.contents === null) return { entries: {}, locate }
  if (!isMap(document.contents)) return refuse('Each line must be "option: value"', 0)
  const warnings = keepHashes(document, body).map(({ offset, whole }) => ({
    message: `YAML reads "#" and the rest of this line as a comment. If it is text, write: ${quoted(whole)}. If not, put two spaces before it.`,
    position: positionAt(offset),
  }))
  try {
    return { entries: document.toJS({ maxAliasCount: MOST_ALIASES }), warnings, locate }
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
