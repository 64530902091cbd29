import type { Code, Construct, State } from 'micromark-util-types'

const MARKER = /^\{\s*\/\*\s*\/?sourcetable\b/i
const isLineEnd = (code: Code) => code !== null && code < -2
const isSpace = (code: Code) => code === 32 || code === -1 || code === -2

/**
 * Reads a marker in its MDX spelling, a JavaScript comment in braces, as one `html` block. Left to markdown, the YAML
 * in it would become a paragraph and a list. An MDX compiler has a node of its own for this.
 */
export const mdxMarker: Construct = {
  name: 'mdxMarker',
  concrete: true,
  tokenize(effects, ok, nok) {
    let text = ''
    const lineStart: State = (code) => {
      if (code === null || this.parser.lazy[this.now().line]) return nok(code)
      if (isLineEnd(code)) return lineEnd(code)
      effects.enter('htmlFlowData')
      return inLine(code)
    }
    const inLine: State = (code) => {
      const isClosed = /\*\/\s*\}$/.test(text.slice(-20))
      if (code === null || isLineEnd(code)) {
        effects.exit('htmlFlowData')
        if (!isClosed) return code === null ? nok(code) : lineEnd(code)
        if (!MARKER.test(text)) return nok(code)
        effects.exit('htmlFlow')
        return ok(code)
      }
      if (isClosed && !isSpace(code)) return nok(code)
      if (!isClosed) text += isSpace(code) ? ' ' : String.fromCharCode(code)
      // Any other expression is given up early.
      if (text.length === 40 && !MARKER.test(text)) return nok(code)
      effects.consume(code)
      return inLine
    }
    const lineEnd: State = (code) => {
      text += '\n'
      effects.enter('lineEnding')
      effects.consume(code)
      effects.exit('lineEnding')
      return lineStart
    }
    return (code) => {
      effects.enter('htmlFlow')
      effects.enter('htmlFlowData')
      return inLine(code)
    }
  },
}
