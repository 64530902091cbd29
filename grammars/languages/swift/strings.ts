import { codeEscape, decodeEscapes, literal, simpleEscapes } from '../../kit/values/literals.js'
import type { Expression, OperandReader, Scanner } from '../../model/index.js'
import { string } from '../../model/values.js'

const ESCAPES = [simpleEscapes('0\\tnr"\''), codeEscape(/u\{([\da-fA-F]{1,8})\}/y)]

/** Between `#"` and `"#`, only `\#` starts an escape. */
function interpolated(body: string, hashes: string, scanner: Scanner): Expression {
  const plain = hashes
    ? body.replace(new RegExp(String.raw`\\${hashes}\\?|\\`, 'g'), (found) => (found === `\\${hashes}` ? '\\' : '\\\\'))
    : body
  const parts: Expression[] = []
  const addText = (text: string) =>
    parts.push(literal(string(decodeEscapes(text, [...ESCAPES, [/[ \t]*\n/y, () => '']]) ?? scanner.fail())))
  let from = 0
  for (const { 0: whole, 1: slot, index } of plain.matchAll(/\\\(((?:[^()]|\([^()]*\))*)\)|\\[\s\S]/g)) {
    if (slot === undefined) continue
    addText(plain.slice(from, index))
    parts.push(scanner.parse(slot))
    from = index + whole.length
  }
  addText(plain.slice(from))
  return { kind: 'template', parts }
}

export const strings: OperandReader = (scanner) => {
  const block = scanner.take(/(#*)"""[ \t]*((?:\n.*)*?)\n([ \t]*)"""\1/y)
  const lines = block?.[2]?.split('\n').slice(1)
  if (block)
    return interpolated(lines?.map((line) => line.slice(block[3]?.length)).join('\n') ?? '', block[1] ?? '', scanner)
  const [, hashes = '', body] = scanner.take(/(#+)"(.*?)"\1/y) ?? scanner.take(/()"((?:[^"\\\n]|\\.)*)"/y) ?? []
  return body === undefined ? undefined : interpolated(body, hashes, scanner)
}
