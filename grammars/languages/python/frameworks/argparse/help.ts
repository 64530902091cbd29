import type { Value } from '../../../../model/index.js'
import { plainText } from '../../../../model/values.js'
import { textOfValue } from '../../builtins.js'

/** As `%` formats it; nothing for a form that is not computed. */
function formatted(value: Value, precision: string | undefined, verb: string): string | undefined {
  const text = textOfValue(value) ?? plainText(value)
  const number = value.kind === 'integer' || value.kind === 'float' ? Number(value.value) : undefined
  if (verb === 'f') {
    const digits = Number(precision ?? 6)
    // Python rounds an exact half to even, and JavaScript rounds it up.
    const isHalf =
      number !== undefined &&
      /50*$/.test(number.toFixed(100).replace(new RegExp(String.raw`^.*\.\d{${digits}}(?=50*$)|.*`), ''))
    return number === undefined || isHalf || digits > 20 || Math.abs(number) >= 1e21
      ? undefined
      : number.toFixed(digits)
  }
  if (precision !== undefined) return undefined
  if (verb === 'd' || verb === 'i') return value.kind === 'float' ? String(Math.trunc(value.value)) : text
  if (verb === 's' || value.kind !== 'string') return text
  return /^[ -&(-[\]-~]*$/.test(text) ? `'${text}'` : undefined
}

/** argparse fills `%(default)s` and the like in a help text. A slot whose content is unknown stays. */
export const fillHelp = (help: string, slots: Record<string, Value | string | undefined>): string =>
  help.replace(
    /%%|%\((\w+)\)(?:\.(\d+))?([sdirf])/g,
    (found, name: string | undefined, precision: string | undefined, verb: string) => {
      if (!name) return '%'
      const slot = Object.hasOwn(slots, name) ? slots[name] : undefined
      return (typeof slot === 'object' ? formatted(slot, precision, verb) : slot) ?? found
    },
  )
