import type { Declaration, Source, Span } from '../../model/index.js'
import { macrosIn } from './syntax/macros.js'

const DEFINITION = /\bmacro_rules\s*!\s*(\w+)\s*(?=[({[])/g
/** Not `enum identifier` in a list of words, as in serde's `forward_to_deserialize_any!`. */
const ENUM_NAME = /\benum\s+([A-Z]\w*|\w+(?=\s*[{:<]))/g

interface Invocation extends Span {
  macro: string
  /** The macro's input. */
  given: string
  /** The macro's definition, if that is in the same file. */
  definition: string
}

function invocationsIn(source: Source): Invocation[] {
  const { outline, unread } = source.memo(macrosIn)
  const codeOf = ({ startIndex, endIndex }: Span) => outline.code.slice(startIndex, endIndex)
  const definitions = new Map(
    [...(unread.length > 0 ? outline.code.matchAll(DEFINITION) : [])].map((found) => [
      found[1],
      codeOf(outline.inside(found.index + found[0].length)),
    ]),
  )
  return unread.map((span) => ({ ...span, given: codeOf(span), definition: definitions.get(span.macro) ?? '' }))
}

function withGap(source: Source, invocation: Invocation, names: string[], reason: string): Declaration {
  const node = source.root.descendantForIndex(invocation.startIndex) ?? source.root
  const path = [...source.scopeOf(node), ...names]
  const gaps = [{ reason, source, node: invocation }]
  return { name: path.at(-1) ?? '', path, source, node, members: [], gaps }
}

const firstGroups = (code: string, pattern: RegExp) => [...code.matchAll(pattern)].map(([, name = '']) => name)

/** Enums that a macro generates from its own syntax. They get a gap and no rows. */
export function unexpandedEnums(source: Source): Declaration[] {
  return source.memo(invocationsIn).flatMap((invocation) => {
    const { macro, given, definition } = invocation
    const keyword = macro.includes('bitflags') ? /\bstruct\s+(\w+)/g : ENUM_NAME
    const names = new Set([...firstGroups(given, keyword), ...firstGroups(definition, ENUM_NAME)])
    if (names.size === 0 && /\benum\s+\$/.test(definition))
      names.add(/\b[A-Z]\w*/.exec(given.replace(/#\[[^\]]*\]/g, ''))?.[0] ?? macro)
    return [...names].map((name) =>
      withGap(source, invocation, [name], `"${name}" is made by the macro "${macro}!", which is not expanded`),
    )
  })
}

/** Gaps for the constants that a macro defined in the same file generates. */
export function unexpandedConstants(source: Source): Declaration[] {
  return source
    .memo(invocationsIn)
    .filter(({ definition }) => /\bconst\s+\$\w+\s*:[^,>]*?=/.test(definition))
    .map((invocation) => {
      const owner = firstGroups(invocation.definition, /\bimpl\s+(\w+)\s*\{/g).slice(0, 1)
      return withGap(source, invocation, owner, `The macro "${invocation.macro}!" adds constants, and is not expanded`)
    })
}
