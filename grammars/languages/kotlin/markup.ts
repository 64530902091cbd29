import { BRACKETED_NAME } from '../../kit/markup/references.js'
import type { Markup } from '../../model/index.js'

/** KDoc is markdown with tags, and with links to declarations. */
export const KDOC: Markup = { tags: true, inline: [BRACKETED_NAME] }
