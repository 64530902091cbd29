// The methods and functions of zod 3.25 and 4.6. Checks narrow the values, and change nothing that a table shows.
import { vocabulary } from '../../../../kit/rows/vocabulary.js'

const FORMATS = `email url httpUrl jwt emoji guid uuid* nanoid cuid* ulid xid ksuid base64* ip* cidr* mac e164 hostname hex hash
  creditCard iban currencyCode date datetime time duration`

/** Methods that `afterMethod` has no case for. */
export const ZOD_METHOD = vocabulary('zod method', {
  harmless: `${FORMATS} readonly overwrite refine refinement superRefine brand clone openapi regex includes startsWith endsWith min max length
    size nonempty lowercase uppercase trim normalize toLowerCase toUpperCase slugify gt gte lt lte safe positive
    nonnegative negative nonpositive multipleOf step finite mime passthrough loose strict strip nonstrict rest args returns
    input output`,
  otherwise: ['type', 'default', 'required', 'choices'],
})

/** Functions that make a schema with no keys, no default and no choices. */
export const ZOD_TYPE = vocabulary('zod function', {
  harmless: `${FORMATS} coerce.* iso.* string stringbool stringFormat templateLiteral number int* uint* float* bigint nan
    boolean symbol undefined null void any unknown never tuple map set file promise function _function custom instanceof
    json transform keyof`,
  otherwise: ['default', 'required', 'choices'],
})
