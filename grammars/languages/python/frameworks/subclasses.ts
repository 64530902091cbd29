// What a program's own `cls=` does to a click or typer command, or to an option.
import type { Affected, Use } from '../../../kit/rows/vocabulary.js'
import { doubtAt, doubtsAbout, type Vocabulary } from '../../../kit/rows/vocabulary.js'
import { fieldOf } from '../../../kit/syntax/nodes.js'
import type { Doubt } from '../../../model/index.js'
import { argumentsAt } from '../calls.js'
import { ancestryAt, classesIn } from '../classes.js'
import type { Site } from '../names.js'
import { follow } from '../names.js'
import type { Scope } from '../scopes.js'
import { isNone } from './flags.js'
import {
  CLICK_PARAMETER,
  COMMAND,
  keywordDoubts,
  PARAMETER_ATTRIBUTE,
  PARAMETER_METHOD,
  PLAIN_CLASS,
} from './vocabularies.js'

const mentions = (scope: Scope, word: string) => new RegExp(String.raw`\b${word}\b`).test(scope.body.text)

/** The project's classes behind `cls`, with doubts about unknown bases and about the call's keywords. */
function subclassIn(named: Map<string, Site>, known: Vocabulary, unknownBase: Affected) {
  const cls = named.get('cls')
  const lineage = cls && !isNone(cls) ? ancestryAt(follow(cls)) : []
  const classes = classesIn(lineage)
  const foreign = lineage.flatMap(({ name }) => name ?? [])
  const lost = cls && foreign.find((name) => !PLAIN_CLASS.test(name))
  // An extension's class takes extra keywords, such as `DefaultGroup`'s `default_if_no_args`.
  const isExtension = foreign.some((name) => /^click_\w+\./.test(name))
  const keywords = [...named].filter(([name]) => !isExtension && !classes.some((scope) => mentions(scope, name)))
  const doubts = lost
    ? [doubtAt(cls, `the class "${lost}" was not found`, unknownBase)]
    : keywordDoubts(known, keywords)
  return { classes, doubts }
}

/** `self.help = …`, `kwargs["help"] = …`, `kwargs.setdefault("help", …)` and `super().__init__(help=…)`. */
function writesIn({ source, body }: Scope): Use[] {
  return body.descendantsOfType(['assignment', 'augmented_assignment', 'call']).flatMap((node) => {
    const target = (fieldOf(node, 'left') ?? node).text
    const own = /^self\.(\w+)$|^\w+\[["'](\w+)["']\]$|^\w+\.setdefault\(\s*["'](\w+)/.exec(target)?.slice(1).join('')
    const passes = /\.(?:__init__|update)$/.test(fieldOf(node, 'function')?.text ?? '')
    // `help=help` only passes on what the caller gave.
    const passed = passes
      ? [...argumentsAt({ source, node }).named].filter(([name, site]) => site.node.text !== name)
      : []
    return [...(own ? [own] : []), ...passed.map(([name]) => name)].map((name) => ({ name, source, node }))
  })
}

export function parameterDoubts(named: Map<string, Site>): Doubt[] {
  const { classes, doubts } = subclassIn(named, CLICK_PARAMETER, 'all')
  const methods = classes.flatMap(({ bounds, source }) => bounds.map(({ name, node }) => ({ name, source, node })))
  const writes = classes.flatMap(({ names }) => names.get('__init__')?.at(-1)?.inner ?? []).flatMap(writesIn)
  return [...doubts, ...doubtsAbout(PARAMETER_METHOD, methods), ...doubtsAbout(PARAMETER_ATTRIBUTE, writes)]
}

/** The doubts about a command's flags. */
export function commandDoubts(named: Map<string, Site>): Doubt[] {
  const { classes, doubts } = subclassIn(named, COMMAND, [])
  const changing = classes.filter(({ body }) =>
    /\.params(?:\.(?:append|extend|insert|remove|pop)\(| *\+?=(?!=))|\b(?:Option|Argument)\(/.test(body.text),
  )
  return [
    ...doubts,
    ...changing.map((scope) => doubtAt(scope, `the class "${scope.path.at(-1)}" may add or remove options`, [])),
  ]
}
