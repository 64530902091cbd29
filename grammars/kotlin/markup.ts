import { reference } from '../kit/inline.js'
import type { Markup } from '../model/index.js'

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)*`

/** KDoc is markdown with tags, and with links to declarations: `[Name]`, `[label][Name]`. */
export const KDOC: Markup = {
  tags: true,
  inline: [
    {
      pattern: new RegExp(String.raw`(?<![\w\]])(?:\[([^[\]]{1,200})\])?\[(${NAME})\](?![([])`, 'gu'),
      read: ([, label = '', target = ''], parse) => [reference(target, parse(label))],
    },
  ],
}
