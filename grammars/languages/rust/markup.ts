import { reference, text } from '../../kit/markup/inline.js'
import type { Markup } from '../../model/index.js'

/** A link target: `Vec`, `struct@a::B<T>`, `run()`, `vec!`. */
const PATH = String.raw`(?:\w+@)?((?:\w+::)*\w+(?:<[^[\]\x60]*>)?(?:\(\)|!)?)`

/** Rustdoc is markdown, with links to items by their path. A bare `[word]` may be prose, and stays as typed. */
export const RUSTDOC: Markup = {
  inline: [
    { pattern: /\\([[\]<>*_`|#])/g, read: ([, character = '']) => [text(character)] },
    {
      pattern: new RegExp(
        String.raw`\[([^[\]]{1,200})\](?:\(\x60?${PATH}\x60?\)|(?<=[^\d]\])\[\x60?(?!\d)${PATH}\x60?\])`,
        'g',
      ),
      read: ([, label = '', inline, named], parse) => [reference(inline ?? named ?? '', parse(label))],
    },
    {
      pattern: new RegExp(String.raw`(?<!\w)\[(?:\x60${PATH}\x60|((?:\w+::)+\w+))\](?![([])`, 'g'),
      read: ([, quoted, bare]) => [reference(quoted ?? bare ?? '')],
    },
  ],
}
