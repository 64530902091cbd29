// Svelte props that no type declares.

import { fieldAt, partsAt, textOf } from '../../../../kit/syntax/places.js'
import type { Member, Place, Source } from '../../../../model/index.js'
import type { Candidate, Shape } from '../../object-shape.js'
import { unknownShape } from '../../object-shape.js'
import { declaratorsOf, outerStatements, placeOf } from '../../statements.js'
import { annotationOf, codeOf, hasToken, is, keyOf } from '../../syntax.js'
import { valuesOf } from '../../types/objects.js'
import { defaultsIn, shapeFrom, shown } from './shapes.js'

/** `let { size = 2, ...rest } = $props()`. */
export function destructuredProps(call: Place, pattern: Place | undefined): Shape {
  if (!is(pattern, 'object_pattern')) return unknownShape(call)
  const defaults = defaultsIn(pattern)
  const members = partsAt(pattern).flatMap((entry) => {
    const name = is(entry, 'rest_pattern') ? undefined : keyOf(fieldAt(entry, 'key') ?? fieldAt(entry, 'left') ?? entry)
    return name === undefined ? [] : { ...entry, name, default: shown(defaults.get(name)) }
  })
  return shapeFrom(call, members)
}

/** `export let size = 2`, from before Svelte 5. A prop without an initialiser is required. */
export function exportedProps(source: Source): Candidate[] {
  if (!source.path.endsWith('.svelte')) return []
  // The script's own text has the markup blanked out, so read the file to find the `<script>` tag.
  const lines = (source.read(source.path) ?? '').split('\n')
  const isInModuleScript = ({ node }: Place) => {
    const before = lines.slice(0, source.lineAt(node.startIndex)).join('\n')
    return /^<script[^>]*\bmodule\b/.test(before.slice(before.lastIndexOf('<script')))
  }
  const members = source
    .memo(outerStatements)
    .filter((statement) => statement.exported && !hasToken(statement, 'const') && !isInModuleScript(statement))
    .flatMap((statement) =>
      declaratorsOf(statement).map((declarator): Member => {
        const [type, value] = [annotationOf(declarator), fieldAt(declarator, 'value')]
        const name = textOf(fieldAt(declarator, 'name'))
        return {
          ...placeOf(statement, declarator),
          name,
          type: codeOf(type),
          choices: valuesOf(type),
          default: shown(value),
          required: !value,
        }
      }),
    )
  const [first] = members
  return first ? [{ at: first, name: 'props', shape: () => shapeFrom(first, members) }] : []
}
