// "Is this changed later?" for code that `changesTo` can't follow, since it has no tree or no `uses`: C, which is
// read from tokens, and one expression of a look-up. The rule is the same: what is not a known read is a change.

export const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`/gs

/** The text with what is inside quotes and brackets blanked: `f(a || b) || c` gives `f(______) || c`. */
export function outlineOf(text: string): string {
  let depth = 0
  return text
    .replace(QUOTED, (quoted) => `"${'_'.repeat(quoted.length - 2)}"`)
    .replace(/[\s\S]/g, (character) => {
      if (')]}'.includes(character)) depth--
      const shown = depth > 0 ? '_' : character
      if ('([{'.includes(character)) depth++
      return shown
    })
}

/**
 * What besides an assignment can change a variable:
 * - `member`: nothing, as for an enum's member
 * - `value`: its own methods
 * - `reference`: also a function that is given it, as in C++
 * - `table`: also any other name that it gets
 */
export type Holding = 'member' | 'value' | 'reference' | 'table'

/** Before the name: `&x`, `out x`, `++x`, `auto &other = x`. */
const LENDS = /(?:(?<![&\w)\]] ?)&(?:mut )?|\b(?:ref|out|del|delete|unset\() ?|\+\+|--|&\s*\w+\s*[=:]\s*)$/
/** After the name: elements, fields and calls, as in `[_].name()`, and then perhaps an assignment. */
const ACCESS =
  /^((?:\s*(?:\[_*\]|(?:\??\.|->)\s*\w+(?:\(_*\))?))*)\s*(\+\+|--|(?:[-+*/%|&^.:~]|<<|>>>?|\*\*|\/\/|\?\?|\|\||&&)?=(?![=>]))?/
const READING_METHODS =
  /^(?:get\w*|at|find|count|contains\w*|includes|has\w*|is_?\w+|TryGetValue|size|len|length|empty|c?begin|c?end|equals|name|ordinal|starts_?with|ends_?with|unwrap\w*|or_?else|copied|cloned?|c_str|data|to_?\w+|as_\w+|lower|upper|trim|strip)$/i
const READING_FUNCTIONS =
  /print|log|puts|assert|debug|trace|warn|size|len|count|elem|dim|empty|isset|exists|in_array|^(?:if|while|switch|return|)$/i
/** A use is judged by this many characters on each side. */
const REACH = 500

/** The function whose arguments are open at the end of this code. */
function calleeIn(before: string): string | undefined {
  for (let [at, depth] = [before.length - 1, 0]; at >= 0 && before[at] !== ';'; at--) {
    if (before[at] === ')') depth++
    if (before[at] === '(' && depth-- === 0) return /[\w.:]*(?=\s*$)/.exec(before.slice(0, at))?.[0]
  }
  return undefined
}

export function mayChange(code: string, name: string, holding: Holding): boolean {
  if (!code.includes(name) || !/^\$?\w+$/.test(name)) return false
  const text = code.replace(QUOTED, '""')
  const mentions = text.matchAll(new RegExp(String.raw`(?<![\w.])${name.replace('$', '\\$')}\b`, 'g'))
  return [...mentions].some(({ index }) => {
    const before = text.slice(Math.max(index - REACH, 0), index)
    const [, access = '', assigns] = ACCESS.exec(outlineOf(text.substr(index + name.length, REACH))) ?? []
    if (assigns || LENDS.test(before)) return true
    if (holding === 'member') return false
    if (access) return [...access.matchAll(/(\w+)\(/g)].some(([, method = '']) => !READING_METHODS.test(method))
    const callee = holding === 'value' ? undefined : calleeIn(before)
    if (callee) return !READING_FUNCTIONS.test(callee)
    return holding === 'table' && !/(?:\bin|\bsizeof\s*[(*]*)\s*$/.test(before)
  })
}
