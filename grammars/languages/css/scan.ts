import type { Source, Span } from '../../model/index.js'

/** `name: value`. */
export interface Property extends Span {
  name: string
  value: string
}

/** A selector or at-rule, and what its braces hold. */
export interface Rule extends Span {
  prelude: string
  outer?: Rule
  properties: Property[]
}

export interface Sheet {
  rules: Rule[]
  comments: Span[]
  /** The offset of each bracket. */
  brackets: number[]
  unclosed?: Span
}

const TOKEN =
  /\/\*[\s\S]*?(?:\*\/|$)|"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[\s\S][^'\\\n]*)*'?|url\((?!\s*["'])[^()\\]*(?:\\.[^()\\]*)*\)|\\[\s\S]|\s+|[-\w]+|[\s\S]/gi

/** Splits a style sheet as a browser does. A custom property may hold any tokens, which no grammar of CSS allows for. */
export function sheetOf({ text }: Source): Sheet {
  const sheet: Sheet = { rules: [], comments: [], brackets: [] }
  const brackets: number[] = []
  let rule: Rule | undefined
  let statement = ''
  let isCustom = false
  let [startIndex, endIndex] = [0, 0]
  let isApart = false

  function finish() {
    const [, name, value = ''] = /^([^\s:@]+) ?: ?([\s\S]*)$/.exec(statement) ?? []
    if (name) rule?.properties.push({ name, value, startIndex, endIndex })
    statement = ''
  }

  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const isOutside = brackets.length === 0
    if (/^[()[\]{}]$/.test(token)) sheet.brackets.push(index)
    if (token.startsWith('/*')) {
      sheet.comments.push({ startIndex: index, endIndex: index + token.length })
      if (token.length < 4 || !token.endsWith('*/')) sheet.unclosed ??= sheet.comments.at(-1)
      isApart = true
    } else if (token.trim() === '') isApart = true
    else if (isOutside && (token === ';' || token === '}')) {
      finish()
      if (token === '}') rule = rule?.outer
    } else if (isOutside && token === '{' && !(statement && isCustom)) {
      rule = {
        prelude: statement,
        outer: rule,
        properties: [],
        startIndex: statement ? startIndex : index,
        endIndex: index + 1,
      }
      sheet.rules.push(rule)
      statement = ''
    } else {
      if (statement === '') {
        startIndex = index
        isCustom = token.startsWith('--')
      }
      if ('([{'.includes(token)) brackets.push(index)
      else if (')]}'.includes(token)) brackets.pop()
      const isTight = statement === '' || token === ')' || text[endIndex - 1] === '('
      statement += isApart && !isTight ? ` ${token}` : token
      endIndex = index + token.length
      isApart = false
    }
  }
  const [open] = brackets
  sheet.unclosed ??= open === undefined ? rule : { startIndex: open, endIndex: text.length }
  return sheet
}
