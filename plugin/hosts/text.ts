import type { Filler, Outcome } from './filler.js'
import { withTruePlaces } from './true-place.js'

/** A page as markdown with its tables written out, for the parts of a host that read the text and run no plugin. */
export async function fillHostText(
  filler: Filler,
  { text, path, folder }: { text: string; path: string; folder: string },
): Promise<Outcome & { markdown: string }> {
  const [{ fillMarkdown }] = await Promise.all([import('../../src/fill/fill-markdown.js'), filler.start(folder)])
  let markdown = text
  const outcome = filler.fill({ path, folder }, (page) => {
    markdown = fillMarkdown(page, text)
  })
  return { ...withTruePlaces(outcome, text), markdown }
}
