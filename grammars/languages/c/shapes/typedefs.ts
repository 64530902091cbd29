import type { Source } from '../../../model/index.js'
import { scanOf } from '../preprocessor/scan.js'
import { closing } from '../preprocessor/tokens.js'

/** The pairs of names for one struct: `typedef struct a { … } b;`, `typedef struct a b;` and `typedef a b;`. */
export function typedefsOf(source: Source): string[][] {
  const { code } = source.memo(scanOf)
  return code.flatMap(({ text }, from) => {
    if (text !== 'typedef') return []
    let at = from + 1
    while (/^(?:const|struct|union|class)$/.test(code[at]?.text ?? '')) at++
    const type = code[at]
    const next = code[at + 1]?.text === '{' ? closing(code, at + 1) + 1 : at + 1
    const name = code[next]
    const isPlain = type?.kind === 'word' && name?.kind === 'word' && /^[;,]$/.test(code[next + 1]?.text ?? '')
    return isPlain && type.text !== name.text ? [[type.text, name.text]] : []
  })
}
