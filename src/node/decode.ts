import { isUtf8 } from 'node:buffer'

export interface Decoded {
  /** Without a byte-order mark; line ends are as they were. */
  text: string
  encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252'
  bom: boolean
  /** The characters that came from bytes that are not UTF-8. */
  guessed: string[]
}

// Bytes 0x80 to 0x9f. Some Node releases decode "windows-1252" as Latin-1, which differs in just these.
export const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
const UTF8_OR_STRAY_BYTE = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})|[\x80-\xff]/g

/** Nothing for a binary file. */
export function decode(content: Uint8Array | string): Decoded | undefined {
  if (typeof content === 'string') return finish(content, 'utf-8')
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength)
  const wide = wideEncoding(bytes)
  if (wide) {
    const even = Buffer.from(bytes.subarray(0, bytes.length & ~1))
    return finish((wide === 'utf-16be' ? even.swap16() : even).toString('utf16le'), wide)
  }
  if (isUtf8(bytes)) return finish(bytes.toString('utf8'), 'utf-8')
  const guessed = new Set<string>()
  const text = bytes.toString('latin1').replace(UTF8_OR_STRAY_BYTE, (found, sequence) => {
    if (sequence) return Buffer.from(sequence, 'latin1').toString('utf8')
    const character = WINDOWS_1252_HIGH[found.charCodeAt(0) - 0x80] ?? found
    guessed.add(character)
    return character
  })
  return finish(text, 'windows-1252', [...guessed])
}

function finish(text: string, encoding: Decoded['encoding'], guessed: string[] = []): Decoded | undefined {
  if (text.slice(0, 8000).includes('\0')) return undefined
  const bom = text.startsWith('\ufeff')
  return { text: bom ? text.slice(1) : text, encoding, bom, guessed }
}

/** Without a mark, UTF-16 shows in the zero half of its ASCII characters, always on the same side. */
function wideEncoding(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  const sample = bytes.subarray(0, 2000)
  if (!sample.includes(0)) return undefined
  const zeros = (side: number) => sample.filter((byte, index) => byte === 0 && index % 2 === side).length
  const [even, odd] = [zeros(0), zeros(1)]
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) * 8 > Math.max(even, odd)) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}
