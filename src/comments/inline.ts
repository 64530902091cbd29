import { code, reference, text } from '../../grammars/kit/markup/inline.js'
import type { Inline, InlineRule } from '../../grammars/model/index.js'
import { escapeRegExp } from '../../grammars/model/regexp.js'

const DEEPEST = 8
const LABEL = String.raw`\[((?:[^[\]]|\[[^[\]]*\]){1,400})\]`

/** Whether a link target is a web or mail address, or relative. */
export const isSafeUrl = (url: string): boolean =>
  /^(?:https?:\/\/|mailto:|[^:]*(?:[/?#]|$))/i.test(url) && !/[\p{Cc}]/u.test(url)

function link(target: string, children: Inline[]): Inline[] {
  if (isSafeUrl(target)) return [{ type: 'link', url: target, children }]
  return target.includes('::') ? [reference(target, children)] : children
}

const emphasis = (marks: string, type: 'emphasis' | 'strong' | 'delete', inner: string): InlineRule => ({
  pattern: new RegExp(
    String.raw`(?<=^|[\s(["'—])${marks}(?=[\p{L}\p{N}\p{Co}\x60["(])(${inner})(?<=[^\s/])${marks}(?=$|[\s)\]"'—]|[.,;:!?](?!\w))`,
    'gu',
  ),
  read: ([, content = ''], parse) => [{ type, children: parse(content) }],
})

/**
 * Inline markdown, more cautious than CommonMark, because most comments were never written as markdown: emphasis
 * opens and closes only at the edge of a word, so `src/*.rs, lib/*.rs`, `a*b*c` and `__init__` stay as typed, and
 * there is no HTML.
 */
const MARKDOWN: InlineRule[] = [
  {
    pattern: /(?<!`)(`+)(?!`)(.{1,2000}?)(?<!`)\1(?!`)/g,
    read: ([, , value = '']) => [code(value.replace(/^ (.*\S.*) $/, '$1'))],
  },
  { pattern: /<((?:https?:\/\/|mailto:)[^\s<>]+)>/g, read: ([, url = '']) => link(url, [text(url)]) },
  {
    pattern: /\bhttps?:\/\/(?:[^\s<>()"`{}]|\([^\s<>()]*\))*(?:[^\s<>()"`{}.,;:!?'*\]]|\([^\s<>()]*\))/g,
    read: ([url]) => link(url, [text(url)]),
  },
  {
    pattern: new RegExp(
      String.raw`(?<![\w\]])!?${LABEL}\(<?((?:[^\s<>()]|\([^\s()]*\)){1,2000})>?(?: "[^"]*")?\)`,
      'g',
    ),
    read: ([, label = '', target = ''], parse) => link(target, parse(label)),
  },
  emphasis(String.raw`\*\*`, 'strong', '.{1,400}?'),
  emphasis(String.raw`\*`, 'emphasis', '[^*]{1,400}'),
  emphasis('_', 'emphasis', '[^_]{1,400}'),
  emphasis('__', 'strong', '[^_ ]{1,80} [^_]{1,400}'),
  emphasis('~~', 'delete', '[^~]{1,400}'),
]

function definedLinks(definitions: Map<string, string>): InlineRule[] {
  if (definitions.size === 0) return []
  const labels = [...definitions.keys()].map(escapeRegExp).join('|')
  const pattern = new RegExp(String.raw`(?:${LABEL})?\[(${labels})\](?:\[\])?(?!\()`, 'gi')
  return [
    {
      pattern,
      read: ([, label, name = ''], parse) => link(definitions.get(name.toLowerCase()) ?? '', parse(label ?? name)),
    },
  ]
}

/** Parses one paragraph by a language's own rules and then markdown's. */
export function parseInline(
  written: string,
  own: InlineRule[] = [],
  definitions = new Map<string, string>(),
): Inline[] {
  // Each rule of markdown needs one of these, and compiling the rules takes longer than reading a table's comments.
  const markdown = /[`[*_~<]|:\/\//.test(written) ? MARKDOWN : []
  return parseWith([...definedLinks(definitions), ...own, ...markdown], written, 0)
}

function parseWith(rules: InlineRule[], written: string, depth: number): Inline[] {
  const nodes: Inline[] = []
  const add = (node: Inline) => {
    const last = nodes.at(-1)
    if (node.type === 'text' && last?.type === 'text') last.value += node.value
    else if (!('value' in node) || node.value !== '') nodes.push({ ...node })
  }
  const search = ({ pattern }: InlineRule, from: number) => {
    pattern.lastIndex = from
    return pattern.exec(written)
  }
  let pending = depth > DEEPEST ? [] : rules.map((rule) => ({ rule, match: search(rule, 0) }))
  let at = 0
  for (;;) {
    for (const entry of pending) if (entry.match && entry.match.index < at) entry.match = search(entry.rule, at)
    pending = pending.filter(({ match }) => match)
    const earliest = Math.min(...pending.map(({ match }) => match?.index ?? 0))
    const { rule, match } = pending.find((entry) => entry.match?.index === earliest) ?? {}
    if (!rule || !match) break
    add(text(written.slice(at, match.index)))
    for (const node of rule.read(match, (inner) => parseWith(rules, inner, depth + 1))) {
      for (const safe of node.type === 'link' ? link(node.url, node.children) : [node]) add(safe)
    }
    at = match.index + Math.max(match[0].length, 1)
  }
  add(text(written.slice(at)))
  return nodes
}
