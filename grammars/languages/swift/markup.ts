import { code, reference, text } from '../../kit/markup/inline.js'
import type { Markup } from '../../model/index.js'

/** The fields that are not part of a description. Callouts such as `- Note:` and `- Warning:` are. */
const FIELD =
  /^[-*+]\s+(parameters?|returns|throws|since|version|authors?|copyright|date|complexity|see ?also|tag|keyword)\b\s*([^:\s]*):\s*(.*)$/i

/** Moves each field, with its continuation lines, to the end as a tag. */
function prepare(comment: string): string {
  const body: string[] = []
  const tags: string[] = []
  let into = body
  let inCode = false
  for (const line of comment.split('\n')) {
    const [, field, subject, rest] = (inCode ? undefined : FIELD.exec(line)) ?? []
    if (/^\s*(?:```|~~~)/.test(line)) inCode = !inCode
    const endsField = /^[-*+]\s/.test(line) || (/^\S/.test(line) && into.at(-1) === '')
    into = field ? tags : endsField ? body : into
    if (field) tags.push(`@${field.toLowerCase().replace(' ', '')} ${`${subject} ${rest}`.trim()}`)
    // A wrapped line that starts with `@MainActor` is not a tag.
    else if (!inCode && /^\s*@/.test(line) && into.at(-1)) into.push(`${into.pop()} ${line.trim()}`)
    else into.push(line)
  }
  return [...body, ...tags].join('\n').replace(/:nodoc:/, '\n@nodoc\n')
}

/** DocC's markdown. */
export const DOCC: Markup = {
  prepare,
  tags: true,
  inline: [
    {
      // ``Job/State/hot``, ``fire(at:)-4k2x``
      pattern: /(?<!`)``([\w/.]+)(\([\w:]*\))?(?:-[\w.]+)?``(?!`)/g,
      read: ([, path = '', labels = '']) => [
        reference(path.replaceAll('/', '.'), [code(path.replace(/.*\//, '') + labels)]),
      ],
    },
    { pattern: /<doc:(?:[\w/.-]*[/#])?([\w.-]+)>/g, read: ([, title = '']) => [text(title)] },
  ],
}
