import { blank } from '../../../kit/syntax/repairs.js'
import { Macros } from './macros.js'
import { Outline } from './outline.js'

/** Valid code that the grammar fails on, each with a replacement of the same length. */
const STAND_INS: [RegExp, (written: string) => string][] = [
  // `&raw` is taken for the start of `&raw const x`.
  [/&\s*raw\b(?!\s+(?:const|mut)\b)/g, (written) => written.replace('raw', 'ra_')],
  [/\bunsafe(?=\s+extern\s*(?:0+\s*)?\{)|\bsafe(?=\s+(?:fn|static)\b)/g, blank],
  [/\bunsafe(?=\s+static\b)/g, blank],
]

export function repair(text: string): string {
  const outline = new Outline(text)
  const edits = [...new Macros(outline).edits]
  for (const [pattern, standIn] of STAND_INS)
    for (const found of outline.code.matchAll(pattern)) edits.push({ at: found.index, text: standIn(found[0]) })

  let repaired = ''
  for (const edit of edits.sort((a, b) => a.at - b.at))
    if (edit.at >= repaired.length) repaired += text.slice(repaired.length, edit.at) + edit.text
  return repaired + text.slice(repaired.length)
}
