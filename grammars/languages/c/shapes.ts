import { itself, startingIn } from '../../kit/shapes/spans.js'
import type { Place, Shapes, Source, Span, Value } from '../../model/index.js'
import { stringOf } from '../../model/values.js'
import { scanOf } from './preprocessor/scan.js'
import type { Token } from './preprocessor/tokens.js'
import { unitOf } from './preprocessor/unit.js'
import { parseFile } from './shapes/file.js'
import { typedefsOf } from './shapes/typedefs.js'
import { usingsOf } from './shapes/usings.js'
import { outlineOf } from './syntax/outline.js'
import { pathOf } from './syntax/scope.js'
import { valueAt } from './values/value-at.js'

/** The code and the macros' bodies, in source order. */
function allTokens(source: Source): Token[] {
  const { code, definitions } = source.memo(scanOf)
  const bodies = definitions.flatMap(({ macro }) => macro?.body ?? [])
  return [...code, ...bodies].sort((a, b) => a.startIndex - b.startIndex)
}

function evaluate({ startIndex, endIndex }: Span, { source, valueOfName }: Place, type?: string): Value {
  const all = startingIn(source.memo(allTokens), { startIndex, endIndex }, itself)
  const written = all.flatMap((token, at): Token[] => {
    const quoted = (index: number) =>
      all[index]?.text === '#' ? stringOf(valueOfName?.(['#', all[index + 1]?.text ?? ''], () => undefined)) : undefined
    const text = quoted(at)
    if (text !== undefined) return [{ ...token, kind: 'string', text: JSON.stringify(text) }]
    return quoted(at - 1) === undefined ? [token] : []
  })
  // In a macro, `PREFIX key` joins two strings, which the evaluator does only for literals.
  const isJoined = written.length > 1 && written.every(({ kind }) => kind === 'word' || kind === 'string')
  const tokens = written.map((token): Token => {
    const text = isJoined && token.kind === 'word' ? stringOf(valueOfName?.([token.text], () => undefined)) : undefined
    return text !== undefined && /^[ -~]*$/.test(text)
      ? { ...token, kind: 'string', text: JSON.stringify(text) }
      : token
  })
  const hasNames = tokens.some(({ kind }) => kind === 'word')
  const scope = hasNames
    ? source.memo(outlineOf).scopes.findLast(({ span }) => span.startIndex <= startIndex && endIndex <= span.endIndex)
    : undefined
  return valueAt(
    tokens,
    { source, at: startIndex, guards: tokens[0]?.guards ?? [], scope: pathOf(scope), valueOfName },
    type,
  )
}

const sees = (source: Source, name: string) =>
  source.memo(unitOf).filesFor(name, `shapes ${name}`, Infinity, () => true)

export const SHAPES: Shapes = {
  forms: {},
  tokens: { parse: (_, source) => parseFile(source) },
  calls: {
    keep: [
      '_',
      'N_',
      'gettext',
      'gettext_noop',
      'tr',
      'std.string',
      'std.string_view',
      'std.move',
      'QStringLiteral',
      '.c_str',
    ],
    pair: ['make_pair', 'std.make_pair'],
    format: ['fmt.format', 'std.format'],
  },
  bareMembers: true,
  mutableStrings: true,
  imports: usingsOf,
  sees,
  synonyms: (source, name) =>
    [source, ...sees(source, name)]
      .flatMap((file) => (file.text.includes('typedef') ? file.memo(typedefsOf) : []))
      .flatMap((pair) => (pair.includes(name) ? pair.filter((other) => other !== name) : [])),
  evaluate,
}
