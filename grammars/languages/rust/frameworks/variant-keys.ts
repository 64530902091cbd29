import type { Member, Place } from '../../../model/index.js'
import { derives } from '../syntax/attributes.js'
import { clapValue } from './clap-names.js'
import { isDeserialized, isSerde, serdeVariant } from './serde-names.js'
import { strumVariant, strumWrites } from './strum.js'
/**
 * The facts that a derive gives each variant of an enum. A name that users type wins over a name that is only printed.
 */
export function variantFacts(type: Place): ((variant: Place) => Partial<Member>) | undefined {
  if (isDeserialized(type)) return serdeVariant(type)
  if (derives(type, 'ValueEnum', 'ArgEnum')) return clapValue(type)
  if (derives(type, 'EnumString')) return strumVariant(type, 'read')
  if (isSerde(type)) return serdeVariant(type)
  return strumWrites(type) ? strumVariant(type, 'write') : undefined
}
