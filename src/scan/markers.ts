// Puts requests into a page as markers around its top-level blocks, and proves that nothing else has changed.
import type { Root, RootContent } from 'mdast'
import { Document, isScalar, visit } from 'yaml'
import { sliceOf } from '../../directives/find.js'
import { findRegions, isMarker, markupOf } from '../../directives/marker.js'
import type { RequestOptions } from '../../directives/options.js'
import { applyEdits } from '../markdown/edits.js'
import { parsePage } from '../markdown/parse-page.js'

/** The first and the last of a page's top-level blocks. */
export type Span = [number, number]

/** The YAML of a request, in ASCII, and with nothing that would end a comment of either kind. */
export function writeRequest(request: RequestOptions, isMdx: boolean): string {
  const document = new Document(request)
  const unsafe = new RegExp(`(?<=--!?)>|[^\\n -~]${isMdx ? '|(?<=\\*)/' : ''}`, 'g')
  visit(document, {
    Scalar(_, node) {
      if (typeof node.value === 'string' && (node.value.search(unsafe) >= 0 || node.value.includes('\n')))
        node.type = 'QUOTE_DOUBLE'
    },
    Collection(_, node, path) {
      const isShort = 'items' in node && node.items.every(isScalar) && JSON.stringify(node).length < 100
      node.flow = path.length > 3 || (path.length > 1 && isShort)
    },
  })
  return document
    .toString({ lineWidth: 0, flowCollectionPadding: false, doubleQuotedAsJSON: true })
    .replace(unsafe, (character) =>
      character === '/' ? '\\/' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    )
}

/** A comment that must stay directly above its block. */
const FOR_NEXT_BLOCK = /^<!--\s*(?:prettier-ignore\s*-->|\w+-disable-next-line)/

/** `:::note` and `:::`, or a tag. */
const EDGE = /^[ \t]*:{3,}[ \t]*(?<fence>\w?)|<(?<slash>\/?)(?<name>[A-Za-z][\w.]*)(?:\s(?:[^<>]|=>)*)?(?<!\/)>/gm

/** The stretches that CommonMark does not know as one, but which a marker must not enter or leave. */
function findContainers(blocks: RootContent[], markdown: string): Span[] {
  const containers: Span[] = []
  const open: { name: string; at: number }[] = []
  for (const [at, block] of blocks.entries()) {
    if (FOR_NEXT_BLOCK.test(markupOf(block)) && blocks[at + 1]) containers.push([at, at + 1])
    const text = block.type === 'code' ? '' : sliceOf(block, markdown).replace(/(`+)[^`]+\1/g, '')
    for (const { groups: { fence, slash, name = ':::' } = {} } of text.matchAll(EDGE)) {
      const opening = slash || fence === '' ? open.findLastIndex((one) => one.name === name) : undefined
      if (opening === undefined) open.push({ name, at })
      // What was opened since and never closed, such as `<br>`, is no container.
      else if (opening >= 0) containers.push([open.splice(opening)[0]?.at ?? at, at])
    }
  }
  return containers.filter(([start, end]) => start < end)
}

/** Widens spans until each holds whole containers and regions, and no two cross. */
export function settleSpans(spans: Span[], tree: Root, markdown: string): Span[] {
  const blocks = tree.children
  const fixed: Span[] = findRegions(tree, markdown).flatMap(({ region: { opening, closing }, parent }) =>
    parent === tree && closing ? [[blocks.indexOf(opening), blocks.indexOf(closing)]] : [],
  )
  fixed.push(...findContainers(blocks, markdown))
  const settled = spans.map((span): Span => [...span])
  for (let isMoving = true; isMoving; ) {
    isMoving = false
    for (const span of settled) {
      for (const other of [...fixed, ...settled]) {
        const [start, end] = other
        const holds = (at: number) => span[0] <= at && at <= span[1]
        const isInside = start <= span[0] && span[1] <= end
        if (holds(start) === holds(end) || (isInside && !fixed.includes(other))) continue
        span[0] = Math.min(span[0], start)
        span[1] = Math.max(span[1], end)
        isMoving = true
      }
    }
  }
  return settled
}

/** Nothing if the page would then read differently. Of equal spans, the earlier encloses the later. */
export function withMarkers(
  markdown: string,
  tree: Root,
  path: string,
  guards: { span: Span; yaml: string }[],
): string | undefined {
  const [open, close] = path.endsWith('.mdx') ? ['{/*', '*/}'] : ['<!--', '-->']
  const lineEnd = /\r\n?|\n/.exec(markdown)?.[0] ?? '\n'
  const insert = (at: number, text: string) => ({ start: at, end: at, text: text.replaceAll('\n', lineEnd) })
  const edits = guards
    .toSorted((a, b) => b.span[1] - b.span[0] - (a.span[1] - a.span[0]))
    .flatMap(({ span, yaml }) => {
      const { offset = 0, column = 1 } = tree.children[span[0]]?.position?.start ?? {}
      const start = offset - (column - 1)
      const last = tree.children[span[1]]?.position?.end.offset ?? 0
      const end = last + (/^[ \t]*/.exec(markdown.slice(last, last + 200))?.[0].length ?? 0)
      // Python-Markdown sees neither a marker nor a table without blank lines around them.
      const before = /(?:^|(?:\r\n|\n|\r(?!\n))[ \t]*(?:\r\n?|\n))$/.test(
        markdown.slice(Math.max(start - 200, 0), start),
      )
        ? ''
        : '\n'
      const after = /^(?:\r\n|\n|\r(?!\n))[ \t]*[^\s]/.test(markdown.slice(end, end + 200)) ? '\n' : ''
      return [
        insert(start, `${before}${open} sourcetable\n${yaml}${close}\n\n`),
        insert(end, `\n\n${open} /sourcetable ${close}${after}`),
      ]
    })
  const text = applyEdits(
    markdown,
    edits.sort((a, b) => a.start - b.start),
  )
  const marked = parsePage(text, path)
  const isWhole = (root: Root, source: string) =>
    findRegions(root, source).filter(({ region }) => !region.mistake).length
  const isSound = isWhole(marked, text) === isWhole(tree, markdown) + guards.length
  return isSound && contentOf(marked) === contentOf(tree) ? text : undefined
}

const contentOf = ({ children }: Root): string =>
  JSON.stringify(
    children.filter((block) => !isMarker(markupOf(block))),
    (key, value) => (key === 'position' ? undefined : value),
  )
