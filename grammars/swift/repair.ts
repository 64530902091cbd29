import { withoutDirectives } from './directives.js'

const blank = (found: string) => found.replace(/[^\n]/g, ' ')

/** Forms that the grammar lacks. Rows take their text from the file as it is written. */
const REPAIRS: [RegExp, (found: string) => string][] = [
  [/#(?:file|fileID|filePath|line|column|function|dsohandle|isolation)\b/g, (found) => `_${found.slice(1)}`],
  [/(?<=\bnonisolated)\((?:unsafe|nonsending)\)/g, blank],
  [/(?<=(?::|->|[(,]|\binout) *)\b(?:sending|isolated|__owned|__shared)(?= +[\w@([])/g, blank],
  [/(?<=\bthrows)\([\w.<> ]+\)/g, blank],
  [/@_specialize\(.*\)/g, (found) => '@_specialize'.padEnd(found.length)],
  [/(?<=\bcase .*[(,] *)_:(?= *[A-Z[(])/g, blank],
]

export const repair = (text: string): string =>
  REPAIRS.reduce((repaired, [pattern, replace]) => repaired.replace(pattern, replace), withoutDirectives(text))
