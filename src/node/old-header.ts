const HEADER_LENGTH = 8
const OLD_NAME = Buffer.from('\x06dylink')
const NEW_NAME = Buffer.from('\x08dylink.0')
const MEMORY_INFO = 1

/** The offset after `count` LEB128 numbers. */
function skipNumbers(bytes: Buffer, from: number, count: number): number {
  let at = from
  for (let left = count; left > 0 && at < bytes.length; at++) if ((bytes[at] ?? 0) < 0x80) left--
  return at
}

/**
 * Grammars built with an old Emscripten open with a `dylink` section, which the runtime no longer reads. Its first four
 * numbers are exactly the first subsection of today's `dylink.0`; the fifth counts libraries, of which a grammar has none.
 */
export function withCurrentHeader(bytes: Buffer): Buffer {
  const nameAt = skipNumbers(bytes, HEADER_LENGTH + 1, 1)
  const numbersAt = nameAt + OLD_NAME.length
  if (bytes[HEADER_LENGTH] !== 0 || !bytes.subarray(nameAt, numbersAt).equals(OLD_NAME)) return bytes
  const numbers = bytes.subarray(numbersAt, skipNumbers(bytes, numbersAt, 4))
  const section = Buffer.concat([NEW_NAME, Buffer.of(MEMORY_INFO, numbers.length), numbers])
  return Buffer.concat([
    bytes.subarray(0, HEADER_LENGTH + 1),
    Buffer.of(section.length),
    section,
    bytes.subarray(skipNumbers(bytes, numbersAt, 5)),
  ])
}
