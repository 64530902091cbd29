import { blank } from '../../kit/syntax/repairs.js'
import { withoutDirectives } from './directives.js'

/** Forms that the grammar lacks. Rows take their text from the file as it is written. */
const REPAIRS: [RegExp, (found: string) => string][] = [
  [/#(?:un)?available\s*\([^()]*\)/g, (found) => `true${blank(found.slice(4))}`],
  // `#line`, `#selector(…)` and other macros read as names.
  [/#(?=[A-Za-z])/g, () => '_'],
  // The empty tuple, but not the parameters of `() -> Int`.
  [/(?<=(?:^|[(,:={[]|\b(?:return|in))[ \t]*)\(\)(?!\s*(?:->|throws\b|async\b|in\b))/gm, () => '__'],
  [/(?<=\b(?:switch|if|while|in|guard) +)(?:try[?!]? +)?await\b|(?<=\b(?:switch|in) +)try\b[?!]?/g, blank],
  [/(?<=\btypealias .*=.*) where .*/g, blank],
  // A regular expression between slashes.
  [
    /(?<=(?:^|[=(,:]|\breturn) *)\/(?![/* ])(?:[^/\\\n"]|\\.)*[^/\\\n" *]\/(?=\s*[.),\n])/gm,
    (found) => '_'.repeat(found.length),
  ],
  // A generic parameter that is a value: `<let count: Int>`.
  [/\blet(?<=<\s*let|<[\w\s:,]{0,200},\s*let)(?= \w+: *Int\s*[,>])/g, blank],
  // In `while let x = try await next() {`, the block is taken for a trailing closure.
  [/\b(?:try[?!]? +)?await\b(?<=\b(?:if|while) .{0,200})/g, blank],
  // The grammar takes an attribute inside a `switch` for the start of `@unknown default`.
  [/@Sendable(?= +func\b)/g, blank],
  [/(?<=\bnonisolated)\((?:unsafe|nonsending)\)/g, blank],
  [/(?<=(?::|->|[(,]|\binout) *)\b(?:sending|isolated|__owned|__shared)(?= +[\w@([])/g, blank],
  [/(?<=\bthrows)\([\w.<> ]+\)/g, blank],
  [/(?<=@_(?:specialize|lifetime))\(.*\)$/gm, blank],
  [/(?<=\bcase .*[(,] *)_:(?= *[A-Z[(])/g, blank],
]

export const repair = (text: string): string =>
  REPAIRS.reduce((repaired, [pattern, replace]) => repaired.replace(pattern, replace), withoutDirectives(text))
