import { codeEscape, decodeEscapes, simpleEscapes } from '../../kit/values/literals.js'
import { splitTemplate } from '../../kit/values/templates.js'
import type { Expression, OperandReader, Scanner } from '../../model/index.js'

const ESCAPES = [simpleEscapes('0\\tnr"\''), codeEscape(/u\{([\da-fA-F]{1,8})\}/y)]

/** `\(code)`, with parentheses nested once at most, or any other escape. */
const SLOT = /\\\(((?:[^()]|\([^()]*\))*)\)|\\[\s\S]/g

/** Between `#"` and `"#`, only `\#` starts an escape. */
function interpolated(body: string, hashes: string, scanner: Scanner): Expression {
  const plain = hashes
    ? body.replace(new RegExp(String.raw`\\${hashes}\\?|\\`, 'g'), (found) => (found === `\\${hashes}` ? '\\' : '\\\\'))
    : body
  const decode = (text: string) => decodeEscapes(text, [...ESCAPES, [/[ \t]*\n/y, () => '']])
  return splitTemplate(plain, SLOT, decode, scanner, ([, code]) =>
    code === undefined ? undefined : scanner.parse(code),
  )
}

export const strings: OperandReader = (scanner) => {
  const block = scanner.take(/(#*)"""[ \t]*((?:\n.*)*?)\n([ \t]*)"""\1/y)
  const lines = block?.[2]?.split('\n').slice(1)
  if (block)
    return interpolated(lines?.map((line) => line.slice(block[3]?.length)).join('\n') ?? '', block[1] ?? '', scanner)
  const [, hashes = '', body] = scanner.take(/(#+)"(.*?)"\1/y) ?? scanner.take(/()"((?:[^"\\\n]|\\.)*)"/y) ?? []
  return body === undefined ? undefined : interpolated(body, hashes, scanner)
}
