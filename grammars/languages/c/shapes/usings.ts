import type { ImportedName, Source } from '../../../model/index.js'
import { scanOf } from '../preprocessor/scan.js'

/** What `using a::b;` and `using namespace a;` bring in. Code inside `namespace a { … }` sees all of `a` too. */
export function usingsOf(source: Source): ImportedName[] {
  const { code } = source.memo(scanOf)
  return code.flatMap(({ text }, at) => {
    if (text !== 'using' && text !== 'namespace') return []
    const words = code.slice(at, at + 20).map((token) => token.text)
    const [, keyword, name] = /^(using|namespace) (?::: )?(\w+(?: :: \w+)*) [;{]/.exec(words.join(' ')) ?? []
    const path = name?.split(' :: ')
    return path ? { name: keyword === 'using' ? (path.at(-1) ?? '') : '*', path } : []
  })
}
