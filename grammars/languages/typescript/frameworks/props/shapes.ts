// What the props of React, Vue and Svelte share.
import { fieldAt, partsAt, textOf } from '../../../../kit/syntax/places.js'
import type { Member, Place } from '../../../../model/index.js'
import type { Shape } from '../../object-shape.js'
import { argumentsOf, is, keyOf } from '../../syntax.js'
import { valueAt } from '../../values/resolve.js'

export const calls = (at: Place | undefined, name: string) => textOf(fieldAt(at, 'function')) === name
export const shown = (at: Place | undefined) => (at && textOf(at) !== 'undefined' ? valueAt(at) : undefined)

/** The defaults in `{ size = 2, class: name = '' }`. */
export function defaultsIn(pattern: Place | undefined): Map<string, Place> {
  const entries = partsAt(is(pattern, 'object_pattern') ? pattern : undefined).flatMap((entry): [string, Place][] => {
    const name = keyOf(fieldAt(entry, 'key') ?? fieldAt(entry, 'left'))
    const given = fieldAt(fieldAt(entry, 'value') ?? entry, 'right')
    const value = calls(given, '$bindable') ? argumentsOf(given)[0] : given
    return name !== undefined && value ? [[name, value]] : []
  })
  return new Map(entries)
}

/** A prop is passed as a whole, so an object prop is still one row. */
export const shapeFrom = (origin: Place, members: Member[]): Shape => ({
  origin,
  keys: new Map(members.map((member) => [member.name, { member, inner: () => undefined }])),
  gaps: [],
  bases: [],
})
