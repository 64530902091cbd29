import type { InlineRule } from '../../model/index.js'
import { reference } from './inline.js'

/** A link to a declaration, as KDoc and Dartdoc write it: `[Name]`, `[label][Name]`. */
export const BRACKETED_NAME: InlineRule = {
  pattern: /(?<![\w\]])(?:\[([^[\]]{1,200})\])?\[([\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*)\](?![([])/gu,
  read: ([, label = '', target = ''], parse) => [reference(target, parse(label))],
}
