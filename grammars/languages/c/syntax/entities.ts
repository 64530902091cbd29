import type { Source } from '../../../model/index.js'
import { macrosNamed } from '../preprocessor/builds.js'
import type { Token } from '../preprocessor/tokens.js'
import { type Declarator, readDeclarators } from './declarators.js'
import { withoutTemplate } from './heads.js'
import { readMethod, readProperty } from './objective-c.js'
import { outlineOf } from './outline.js'
import type { Statement } from './scope.js'
import { piecesOf, textOf } from './token-groups.js'
import { looksLikeLinkage, looksLikeMacro, TAGS } from './words.js'

/** A name that a file declares, other than an enumerator or a macro. */
export interface Entity extends Declarator {
  kind: 'type' | 'function' | 'constant' | 'variable'
  statement: Statement
}

const DECLARES_NO_NAME = /^(?:friend|static_assert|_Static_assert|namespace|concept|import|module|@(?!property)\w+)$/

export function entitiesOf(source: Source): Entity[] {
  return source.memo(outlineOf).statements.flatMap(entitiesIn)
}

export function entitiesIn(statement: Statement): Entity[] {
  return declaratorsOf(statement).map((declarator) => ({
    ...declarator,
    kind: kindOf(declarator, statement),
    statement,
  }))
}

/** `int CALLBACK(name)(void)` declares a pointer if the macro expands to `(*name)`, or if it is in a C struct. */
function withPointersSpelled({ tokens, scope }: Statement): Token[] {
  const at = tokens.findIndex(
    (token, index) =>
      tokens[index + 1]?.text === '(' &&
      tokens[index + 3]?.text === ')' &&
      tokens[index + 4]?.text === '(' &&
      looksLikeMacro(token),
  )
  const [macro, open] = [tokens[at], tokens[at + 1]]
  if (!macro || !open) return tokens
  const bodies = macrosNamed(macro.source, macro.text).map(({ body }) => body.map(({ text }) => text))
  const isPointer =
    bodies.length > 0
      ? bodies.every((body) => body[0] === '(' && body.includes('*'))
      : scope.kind === 'record' && !macro.source.memo(outlineOf).isCpp
  return isPointer ? tokens.toSpliced(at, 2, { ...open, spaced: true }, { ...open, text: '*', spaced: false }) : tokens
}

function declaratorsOf(statement: Statement): Declarator[] {
  const { form } = statement
  const tokens = form ? statement.tokens : withPointersSpelled(statement)
  if (form) return form === 'method' ? readMethod(tokens) : readProperty(tokens)
  const [first, name, equals, ...type] = withoutTemplate(piecesOf(tokens))
  if (DECLARES_NO_NAME.test(textOf(first)) || (textOf(first) === 'export' && DECLARES_NO_NAME.test(textOf(name))))
    return []
  // `class LIB_API Widget;` is only a forward declaration.
  if (TAGS.has(textOf(first)) && name && looksLikeLinkage(name[0]) && type.length === 0) return []
  if (!first || textOf(first) !== 'using') return readDeclarators(tokens)
  // `using A = B` means `typedef B A`.
  return name && textOf(equals) === '='
    ? readDeclarators([{ ...first[0], text: 'typedef' }, ...type.flat(), ...name])
    : []
}

function kindOf({ specifiers, parameters, type, annotations }: Declarator, { scope, form }: Statement): Entity['kind'] {
  if (specifiers.includes('typedef')) return 'type'
  if (parameters) return 'function'
  // A string counts as constant even if only its characters are, as in `const char *name = "a"`.
  const isConst =
    specifiers.includes('constexpr') ||
    annotations.some(({ qualified }) => qualified.includes('CONSTEXPR')) ||
    /^[^*<(]*(?:<.*>)?[^*<>(]*\bconst\b[^*<>(]*$|\*[^*<>(]*\bconst\b[^*<>(]*$|^(?:const char|char const) ?\*$/.test(
      type,
    )
  const isShared = scope.kind !== 'record' || specifiers.includes('static')
  return isConst && isShared && !form && !/\bvolatile\b/.test(type) ? 'constant' : 'variable'
}
