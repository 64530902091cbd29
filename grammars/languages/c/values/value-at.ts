import type { Place, Source, Value } from '../../../model/index.js'
import { asWritten, either, known } from '../../../model/values.js'
import { type Build, inEachBuild } from '../preprocessor/builds.js'
import { expandValue } from '../preprocessor/expand.js'
import { type Guard, spell, type Token } from '../preprocessor/tokens.js'
import type { Enumeration } from '../syntax/scope.js'

/** Where an expression appears in a translation unit. */
export interface Site extends Pick<Place, 'valueOfName'> {
  source: Source
  at: number
  guards: Guard[]
  /** The enclosing namespaces and classes. */
  scope: string[]
  /** The enclosing enum. */
  enumeration?: Enumeration
}

/** A place in one build. */
export interface BuildPlace extends Place {
  site: Site
  build: Build
}

export const isInBuild = (place: Place): place is BuildPlace => 'build' in place

/** The value of some tokens in every build, converted to `type`; as written unless each build's is known. */
export function valueAt(tokens: Token[], site: Site, type?: string): Value {
  const { source, at } = site
  const values = inEachBuild(source, site.guards, (build) => {
    // An `#if` may appear in the middle of an expression.
    const present = tokens.filter(({ guards }) => guards === site.guards || build.has(guards))
    const expanded = expandValue(present, build, at)
    const place: BuildPlace = { source, node: source.root, site, build, valueOfName: site.valueOfName }
    // Spaces keep `-X`, with `#define X -1`, from becoming `--1`.
    const text = expanded
      ?.map(({ text }) => text)
      .join(' ')
      .replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|> >| ?:: ?/g, (found) => found.replace(/^(>) |^ ?(::) ?$/, '$1$2'))
    return text ? known(source.evaluate(text, place, type)) : undefined
  })
  const results = values?.filter((value) => value !== undefined) ?? []
  // Conditional values from other files may depend on the same conditions as these builds, so not every combination can
  // occur.
  const isSound = results.length === 1 || !results.some(({ kind }) => kind === 'conditional')
  return results.length === values?.length && isSound ? either(results) : asWritten(spell(tokens))
}
