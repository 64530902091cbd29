import { type Decoded, WINDOWS_1252_HIGH } from './decode.js'

const NOT_WINDOWS_1252 = new RegExp(`[^\\0-\\x7f\\xa0-\\xff${WINDOWS_1252_HIGH}]`, 'gu')

/** A pattern for the characters that a file's encoding lacks, if it lacks any. */
export const unencodableIn = ({ encoding }: Pick<Decoded, 'encoding'>): RegExp | undefined =>
  encoding === 'windows-1252' ? NOT_WINDOWS_1252 : undefined

/** The bytes of a text, saved the way that another was. */
export function encode(text: string, { encoding, bom }: Pick<Decoded, 'encoding' | 'bom'>): Buffer {
  const marked = bom ? `\ufeff${text}` : text
  if (encoding === 'utf-8') return Buffer.from(marked)
  if (encoding === 'windows-1252') {
    const high = (character: string) => WINDOWS_1252_HIGH.indexOf(character)
    return Buffer.from(
      Array.from(marked, (character) => (high(character) < 0 ? character.charCodeAt(0) : 0x80 + high(character))),
    )
  }
  const bytes = Buffer.from(marked, 'utf16le')
  return encoding === 'utf-16be' ? bytes.swap16() : bytes
}
