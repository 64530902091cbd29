import type { Declaration, Member, Source, Span } from '../../../model/index.js'
import { declarationOf } from '../declarations/facts.js'
import { conditionsOf } from '../preprocessor/conditions.js'
import { scanOf } from '../preprocessor/scan.js'
import { type Guard, spell } from '../preprocessor/tokens.js'
import { outlineOf } from '../syntax/outline.js'

const MODULE_IMPORT = /^(?:export )?@?import\b ?(?:["<](.+)[">]|([\w.:]+))$/

/** `#include` and `#import` by path; C++'s `import` and Objective-C's `@import` by module. */
export function readImports(source: Source): Declaration[] {
  const { file, statements } = source.memo(outlineOf)
  const row = (name: string, span: Span, guards: Guard[]): Member[] => {
    const conditions = conditionsOf(source, guards)
    return conditions ? [{ name, source, node: source.root, span, nameAt: span.startIndex, conditions }] : []
  }
  const includes = source.memo(scanOf).includes.flatMap(({ path, span, guards }) => row(path, span, guards))
  const modules = statements.flatMap(({ tokens, span }) => {
    const [, header, module] = MODULE_IMPORT.exec(spell(tokens)) ?? []
    const name = header ?? module
    return name ? row(name, span, tokens[0]?.guards ?? []) : []
  })
  const members = [...includes, ...modules].sort((a, b) => (a.nameAt ?? 0) - (b.nameAt ?? 0))
  return members.length > 0 ? [declarationOf(source, file, members)] : []
}
