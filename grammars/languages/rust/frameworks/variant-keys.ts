import type { Facts, Place } from '../../../model/index.js'
import { derives } from '../syntax/attributes.js'
import { clapValue } from './clap-names.js'
import { isSerde, serdeVariant } from './serde-names.js'

/** What a derived framework says of each of an enum's variants. */
export function variantFacts(type: Place): ((variant: Place) => Facts) | undefined {
  if (isSerde(type)) return serdeVariant(type)
  return derives(type, 'ValueEnum', 'ArgEnum') ? clapValue(type) : undefined
}
