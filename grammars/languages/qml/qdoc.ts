import { DOXYGEN } from '../../kit/markup/doxygen.js'
import { code, linkOrReference } from '../../kit/markup/inline.js'
import type { Markup } from '../../model/index.js'

/** Commands that only say what the comment is about, or that take in another file. */
const STRUCTURAL =
  /^[ \t]*\\(?:qml[a-z]+|inqmlmodule|inherits|readonly|required|image|include|snippet|(?:end)?list)\b.*$/gm

/** Qt's QDoc, which shares most of its commands with Doxygen. QML is written with either. */
export const QDOC: Markup = {
  tags: true,
  prepare: (written) =>
    DOXYGEN.prepare?.(
      written
        .replace(/\\(?:qml|badcode)\b/g, '\\code')
        .replace(/\\endqml\b/g, '\\endcode')
        .replace(/\\deprecated ?\[[\d.]+\]/g, '\\deprecated')
        .replace(STRUCTURAL, '')
        .replace(/^[ \t]*\\value[ \t]+(\S+)/gm, '- `$1`'),
    ) ?? written,
  inline: [
    {
      pattern: /\\([abce]) ?\{([^{}]*)\}/g,
      read: ([, name, content = ''], parse) => [
        name === 'c' ? code(content) : { type: name === 'b' ? 'strong' : 'emphasis', children: parse(content) },
      ],
    },
    {
      pattern: /\\l(?: ?\[\w+\])?(?: ?\{([^{}]*)\}| ((?:\w+(?:::|\.))*\w+(?:\(\))?))(?: ?\{([^{}]*)\})?/g,
      read: ([, braced, bare = '', label = ''], parse) => [linkOrReference(braced ?? bare, parse(label))],
    },
    ...(DOXYGEN.inline ?? []),
  ],
}
