import { type Document, isCollection, isPair, isScalar, visit } from 'yaml'

/** The keys whose values are text for readers, or patterns: a `#` there is seldom a comment. */
const TEXT_KEYS = ['values', 'template', 'default', 'name', 'text', 'where', 'map', 'match']

/**
 * YAML ends a plain value at ` #`. This puts back what was clearly text, as in `See issue #12` and `#ff0000`, and gives
 * the places where it can't tell, as in `Press # to go on`. After a full stop or two spaces, `# …` is a comment.
 */
export function keepHashes(document: Document, body: string): { offset: number; whole: string }[] {
  const unclear: { offset: number; whole: string }[] = []
  if (!body.includes('#')) return unclear
  visit(document, {
    Scalar(role, node, path) {
      const keys = path.flatMap((step) => (isPair(step) && isScalar(step.key) ? String(step.key.value) : []))
      const isInBlock = !path.some((step) => isCollection(step) && step.flow)
      if (role !== 'value' || node.type !== 'PLAIN' || !isInBlock || !keys.some((key) => TEXT_KEYS.includes(key)))
        return
      const offset = node.range?.[1] ?? 0
      const [rest, gap = '', next = ''] = /^([ \t]*)#(.?).*/.exec(body.slice(offset)) ?? []
      if (!rest) return
      const value = String(node.value ?? '')
      const whole = (value + rest).trim()
      if (next.trim()) node.value = whole
      else if (keys.includes('values') && gap.length < 2 && !/[.!?]$/.test(value)) unclear.push({ offset, whole })
    },
  })
  return unclear
}
