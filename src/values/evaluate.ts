import { valueOfName } from '../../grammars/kit/names/qualified.js'
import { DOUBLE_QUOTED, numbers, SINGLE_QUOTED, strings } from '../../grammars/kit/values/literals.js'
import type { Dialect, Evaluator, Expression, Place, ScalarType, Value } from '../../grammars/model/index.js'
import { asWritten, BOOLEANS, eachOption, known, plainText, string } from '../../grammars/model/values.js'
import { tooDeep } from './depth.js'
import { applyBinary, applyUnary, assign, cast, LONGEST_STRING } from './operators.js'
import { parseExpression } from './parse.js'

/** What every language agrees on. A leading zero, an escape and `$` or `#{` each mean something else somewhere. */
const PLAIN: Dialect = {
  operands: [
    (scanner) => (scanner.take(/0\d|"[^"]*(?:\$|#\{)/y) ? scanner.fail() : undefined),
    numbers(),
    strings(DOUBLE_QUOTED, []),
    strings(SINGLE_QUOTED, []),
  ],
  names: BOOLEANS,
}

/** Following a name takes several times the stack that a nested operator does. */
const DEPTH_OF_A_NAME = 3

/** The value of an expression, converted to `type` where that is a scalar type; else the expression as written. */
export function evaluateText(text: string, place: Place, type?: string): Value {
  const evaluator = new SharedEvaluator(place)
  const { dialect } = evaluator
  const expanded = dialect.expand ? dialect.expand(text, place) : text
  const expression =
    expanded &&
    parseExpression(expanded, {
      dialect,
      maxDepth: place.source.nesting.limit,
      lineComments: place.source.language.comments.line ?? [],
      isType: (name) => evaluator.scalarType(name) !== undefined,
    })
  const expected = expression && type ? evaluator.scalarType(type) : undefined
  const value = expression ? evaluator.evaluate(expression, expected) : undefined
  return (
    (value && expected ? eachOption(value, (option) => assign(option, expected, dialect)) : value) ?? asWritten(text)
  )
}

const own = <T>(table: Record<string, T> | undefined, key: string) =>
  table && Object.hasOwn(table, key) ? table[key] : undefined

export class SharedEvaluator implements Evaluator {
  readonly dialect: Dialect

  constructor(readonly place: Place) {
    this.dialect = place.source.language.dialect ?? PLAIN
  }

  evaluate(expression: Expression, expected?: ScalarType): Value | undefined {
    const { nesting } = this.place.source
    const cost = expression.kind === 'name' ? DEPTH_OF_A_NAME : 1
    nesting.depth += cost
    try {
      if (nesting.depth > nesting.limit) throw tooDeep(nesting.limit)
      const first = this.place.valueOfName
      if (first && expression.kind === 'name') return first(expression.path, () => this.byDialect(expression, expected))
      return this.byDialect(expression, expected)
    } finally {
      nesting.depth -= cost
    }
  }

  binary(operator: string, left: Value, right: Value): Value | undefined {
    return applyBinary(operator, left, right, this.dialect)
  }

  cast(value: Value, type: ScalarType): Value | undefined {
    return eachOption(value, (option) => cast(option, type))
  }

  scalarType(name: string): ScalarType | undefined {
    return own(this.dialect.types, name) ?? this.dialect.scalarType?.(name, this.place)
  }

  private byDialect(expression: Expression, expected?: ScalarType): Value | undefined {
    const special = this.dialect.evaluate ? this.dialect.evaluate(expression, this, expected) : 'pass'
    return known(special === 'pass' ? this.byKind(expression, expected) : special)
  }

  private byKind(expression: Expression, expected?: ScalarType): Value | undefined {
    switch (expression.kind) {
      case 'literal':
        return expression.value
      case 'name':
        return this.name(expression.path)
      case 'group':
        return this.evaluate(expression.inner, expected)
      case 'unary':
        return eachOption(this.evaluate(expression.operand, expected), (operand) =>
          applyUnary(expression.operator, operand, this.dialect),
        )
      case 'binary':
        return this.operation(expression, expected)
      case 'ternary':
        return eachOption(this.evaluate(expression.test), (test) =>
          test.kind === 'boolean' ? this.evaluate(test.value ? expression.yes : expression.no, expected) : undefined,
        )
      case 'cast': {
        const type = this.scalarType(expression.type)
        const operand = type && this.evaluate(expression.operand)
        return operand && this.cast(operand, type)
      }
      case 'template':
        return this.template(expression.parts)
      default:
        return undefined
    }
  }

  private name(path: string[]): Value | undefined {
    const { source, node, declaration } = this.place
    const builtIn = own(this.dialect.names, path.join('.'))
    if (builtIn?.kind === 'boolean') return builtIn
    const held = this.place.variable?.(path)
    if (held) return held.kind === 'expression' ? undefined : held
    if (source.language.resolve) return source.language.resolve(path, this.place) ?? builtIn
    const definitions = source.lookup(path, declaration?.path ?? source.scopeOf(node))
    return definitions.length > 0 ? valueOfName(definitions) : builtIn
  }

  private operation(
    { operator, left, right }: Expression & { kind: 'binary' },
    expected?: ScalarType,
  ): Value | undefined {
    const compares = /^(?:[=!]==?|[<>]=?)$/.test(operator)
    const a = this.evaluate(left, compares ? undefined : expected)
    const b = a && this.evaluate(right, compares || /^(?:<<|>>)/.test(operator) ? undefined : expected)
    // Two sets of possibilities may hang on the same condition, and then not every pair can occur.
    if (a?.kind === 'conditional' && b?.kind === 'conditional') return undefined
    return eachOption(a, (first) =>
      eachOption(b, (second) => {
        const special = this.dialect.binary ? this.dialect.binary(operator, first, second, this) : 'pass'
        return special === 'pass' ? this.binary(operator, first, second) : special
      }),
    )
  }

  /** Only strings and integers: floats and booleans are spelled differently in each language. */
  private template(parts: Expression[]): Value | undefined {
    let text = ''
    for (const part of parts) {
      const value = this.evaluate(part)
      if (value?.kind !== 'string' && value?.kind !== 'integer') return undefined
      text += plainText(value)
      if (text.length > LONGEST_STRING) return undefined
    }
    return string(text)
  }
}
