// What a reader sees of inline markdown, whichever parser read it: HTML tags are `html` nodes to CommonMark and JSX
// elements to MDX. An ornament is what is beside the words: a footnote mark, an image, an anchor, `<sup>1.2</sup>`.
import type { PhrasingContent } from 'mdast'

/** A stretch of text in one style. */
export interface Run {
  text: string
  style: 'code' | 'bold' | 'link' | 'plain'
}

const ORNAMENTS = ['footnoteReference', 'image', 'imageReference', 'mdxTextExpression']
const ELEMENTS =
  /^(?:a|abbr|b|big|br|code|del|div|em|font|i|img|ins|kbd|mark|nobr|p|s|samp|small|span|strike|strong|su[bp]|tt|u|var|wbr)$/
const STYLES = new Map<string, Run['style']>([
  ...['inlineCode', 'code', 'kbd', 'tt', 'samp'].map((name) => [name, 'code'] as const),
  ...['strong', 'b'].map((name) => [name, 'bold'] as const),
  ...['link', 'linkReference', 'a'].map((name) => [name, 'link'] as const),
])
const STRONGEST_FIRST: Run['style'][] = ['code', 'bold', 'link', 'plain']

/** The element that a node opens, closes or is. `<FILE>` and the `<T>` of `Vec<T>` are not elements, but text. */
export function tagOf(node: PhrasingContent): { name: string; step: -1 | 0 | 1 } | undefined {
  if ((node.type as string) === 'mdxJsxTextElement') return { name: String((node as { name?: string }).name), step: 0 }
  if (node.type !== 'html') return undefined
  const [, slash, name = '', rest = ''] = /^<(\/?)([A-Za-z][\w.-]*)([\s\S]*)>$/.exec(node.value) ?? []
  if (name && !slash && !ELEMENTS.test(name) && !/=|\/$/.test(rest)) return undefined
  return { name, step: slash ? -1 : !name || rest.endsWith('/') || /^(?:w?br|img)$/.test(name) ? 0 : 1 }
}

/** For each node, whether it is an ornament or a tag that we never write. */
export function findOrnaments(nodes: PhrasingContent[]): boolean[] {
  let raised = 0
  return nodes.map((node) => {
    const tag = tagOf(node)
    if (tag && /^su[bp]$/.test(tag.name)) {
      raised = Math.max(raised + tag.step, 0)
      return true
    }
    if (raised > 0 || ORNAMENTS.includes(node.type)) return true
    if (node.type === 'textDirective') return node.name === 'sourcevalue'
    if (tag && (tag.name === 'br' || tag.name === 'code')) return false
    if (!('children' in node)) return tag !== undefined
    return findOrnaments(node.children).every(Boolean)
  })
}

/** The text without its ornaments. A line break is `\n`. */
export function runsOf(nodes: PhrasingContent[], outer: Run['style'] = 'plain', runs: Run[] = []): Run[] {
  const ornaments = findOrnaments(nodes)
  const open: Run['style'][] = []
  for (const [index, node] of nodes.entries()) {
    const tag = tagOf(node)
    const own = STYLES.get(tag?.name ?? node.type)
    if (own && tag?.step === 1) open.push(own)
    if (own && tag?.step === -1) open.pop()
    const style = STRONGEST_FIRST.find((one) => one === own || one === outer || open.includes(one)) ?? outer
    const add = (text: string) => {
      const last = runs.at(-1)
      if (last?.style === style) last.text += text
      else runs.push({ text, style })
    }
    if (ornaments[index]) continue
    if (node.type === 'break' || tag?.name === 'br') add('\n')
    else if ('children' in node) {
      // A host that knows all directives reads one in `key:value`.
      if (node.type === 'textDirective') add(`:${node.name}`)
      runsOf(node.children, style, runs)
    } else if (!tag && 'value' in node) add(node.value.replace(/\r\n?|\n/g, ' '))
  }
  return runs
}

export const squeeze = (text: string): string => text.replace(/\s+/g, ' ').trim()

/** The letters, digits and emoji of a text, which no formatter changes. */
export const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}\p{Extended_Pictographic}]/gu, '')

/** The words, with no padding, styling or ornaments. */
export const wordsOf = (nodes: PhrasingContent[] = []): string =>
  squeeze(runsOf(nodes).reduce((words, { text }) => words + text, ''))
