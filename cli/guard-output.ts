import { isUtf8 } from 'node:buffer'

/** All but the ones that lay out text. */
const CONTROL = /[^\P{Cc}\t\n\r\f]/gu

/** In JSON the escape means the same character, so data loses nothing. */
const escaped = (text: string) =>
  text.replace(CONTROL, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)

/**
 * Every command prints text from sources, in which an escape character could rewrite the screen. So control characters
 * are escaped here, for all of them. A rendered page in another encoding passes as it is.
 */
export function guardOutput(stream: NodeJS.WriteStream): void {
  const write = stream.write.bind(stream) as (chunk: string | Uint8Array, ...rest: unknown[]) => boolean
  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
    if (typeof chunk === 'string') return write(escaped(chunk), ...rest)
    return write(isUtf8(chunk) && !chunk.includes(0) ? escaped(Buffer.from(chunk).toString()) : chunk, ...rest)
  }
}
