import type { Inline, InlineRule } from '../../model/index.js'

export const text = (value: string): Inline => ({ type: 'text', value })
export const code = (value: string): Inline => ({ type: 'inlineCode', value })

/** A mention of a symbol, shown as code unless it has a label. */
export const reference = (target: string, label?: Inline[]): Inline => ({
  type: 'reference',
  target,
  children: label?.length ? label : [code(target)],
})

/** A link if the target is a web address, else a mention of a symbol. */
export const linkOrReference = (target: string, label?: Inline[]): Inline =>
  /^(?:https?:\/\/|mailto:)/i.test(target)
    ? { type: 'link', url: target, children: label?.length ? label : [text(target)] }
    : reference(target, label)

/** `{@link A label}` and `{@code x}`, as JSDoc, Javadoc and the like write them. */
export const INLINE_TAGS: InlineRule[] = [
  {
    pattern: /\{@link(?:code|plain)?\s+([^\s|(){}]+(?:\([^(){}]*\))?)[\s|]*([^{}]*)\}/g,
    read: ([, target = '', label = ''], parse) => [linkOrReference(target.replace(/^#/, ''), parse(label.trim()))],
  },
  {
    pattern: /\{@(code|literal)\s((?:[^{}]|\{[^{}]*\})*)\}/g,
    read: ([, tag, value = '']) => [tag === 'code' ? code(value.trim()) : text(value)],
  },
]
