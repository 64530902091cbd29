/** Comments and strings are matched only to be skipped: one may hold `<<<`. */
const TOKEN =
  /(?:\/\/|#(?!\[)).*|\/\*[\s\S]*?(?:\*\/|$)|'(?:[^'\\]|\\[\s\S])*'|"(?:[^"\\]|\\[\s\S])*"|\?>[\s\S]*?(?:<\?|$)|<<<[ \t]*(["']?)(\w+)\1(?=\n)[\s\S]*?(?:\n[ \t]*\2\b()|$)/g

/** The grammar misses a heredoc's end where more of the expression follows it, so each becomes a plain string. */
export function repair(text: string): string {
  const start = text.includes('<<<') ? text.indexOf('<?') : -1
  if (start < 0) return text
  const plain = (found: string, _quote: string, _word: string, closed?: string) =>
    closed === undefined ? found : `'${found.slice(1, -1).replace(/[^\n]/g, ' ')}'`
  return text.slice(0, start) + text.slice(start).replace(TOKEN, plain)
}
