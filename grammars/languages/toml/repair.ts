const TOKEN =
  /"""(?:[^\\]|\\[\s\S])*?(?:"{3,5}|$)|'''[\s\S]*?(?:'{3,5}|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'?|#.*|(?<![\d:+-])\d\d:\d\d(?![\d:])|\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d(?![\d:])(?:[Zz]|[+-]\d\d:\d\d)?|[[\]{},\n]|[^\s"'#[\]{},\d]+/g

/**
 * The grammar is for TOML 1.0. Version 1.1 adds line breaks, comments and a last comma in inline tables, the escapes
 * `\e` and `\xHH`, and times without seconds. Space between a `\` and the end of its line trips it too.
 */
export function repair(text: string): string {
  const open: string[] = []
  const commas: number[] = []
  let comma = -1
  const repaired = text.replace(TOKEN, (token, index: number) => {
    if (token === '\n' || token.startsWith('#')) return open.at(-1) === '{' ? ' '.repeat(token.length) : token
    if (token === '}' && comma >= 0 && text.slice(comma + 1, index).search(/^\s*\d/) < 0) commas.push(comma)
    comma = token === ',' ? index : -1
    if (token === '[' || token === '{') open.push(token)
    else if (token === ']' || token === '}') open.pop()
    else if (/^\d/.test(token)) return '1'.repeat(token.length)
    return token.startsWith('"') ? token.replace(/\\./g, (pair) => (/[ex \t]/.test(pair) ? '__' : pair)) : token
  })
  let from = 0
  const pieces = commas.map((at) => {
    const piece = repaired.slice(from, at)
    from = at + 1
    return piece
  })
  return [...pieces, repaired.slice(from)].join(' ')
}
