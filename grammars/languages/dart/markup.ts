import { BRACKETED_NAME } from '../../kit/markup/references.js'
import type { Markup } from '../../model/index.js'

/**
 * Dartdoc is markdown with `[Name]` for a declaration, and with directives in braces. A sample is not a description.
 */
export const DARTDOC: Markup = {
  prepare: (written) =>
    written
      .replace(/\{@(tool|inject-html)\b[^{}]*\}[\s\S]*?\{@end-\1\}/g, '')
      .replace(
        /\{@(?:template|endtemplate|macro|category|subCategory|canonicalFor|animation|youtube|example)\b[^{}]*\}/g,
        '',
      ),
  inline: [BRACKETED_NAME],
}
