import type { IntegerType, Place, ScalarType, Source } from '../../model/index.js'
import { F32, F64, signed, unsigned } from '../../model/values.js'
import { moduleFiles, nameIn, partsIn } from './types.js'

/** `Int` is 32 bits wide on watchOS and WebAssembly. */
export const INT: IntegerType = { ...signed(64), pointerSized: true }
export const INTEGERS = {
  ...{ Int: INT, Int8: signed(8), Int16: signed(16), Int32: signed(32), Int64: signed(64) },
  ...{
    UInt: { ...INT, signed: false },
    UInt8: unsigned(8),
    UInt16: unsigned(16),
    UInt32: unsigned(32),
    UInt64: unsigned(64),
  },
  ...{
    CShort: signed(16),
    CInt: signed(32),
    CUnsignedInt: unsigned(32),
    CLong: INT,
    NSInteger: INT,
    OSStatus: signed(32),
  },
}
export const SCALARS: Record<string, ScalarType> = {
  ...INTEGERS,
  ...{ Float: F32, Float32: F32, Double: F64, Float64: F64, CGFloat: F64, TimeInterval: F64, CFTimeInterval: F64 },
}

/** What a type's name refers to, through the `typealias`es around the place and at the top of the module's files. */
export function unaliased(name: string, { source, node }: Place): string {
  if (Object.hasOwn(SCALARS, name) || !/^\w+$/.test(name) || /^(?:String|Bool|Character)$/.test(name)) return name
  const scope = `${source.scopeOf(node).join('.')}.`
  const aliasIn = (file: Source) =>
    partsIn(file)
      .filter(({ path }) => scope.startsWith(path.map((part) => `${part}.`).join('')))
      .flatMap(({ items }) => items)
      .findLast((item) => item.type === 'typealias_declaration' && nameIn(item)[0] === name)?.lastNamedChild?.text
  return (
    aliasIn(source) ??
    moduleFiles(source, new RegExp(`typealias\\s+${name}\\b`))
      .map(aliasIn)
      .find(Boolean) ??
    name
  )
}

export function scalarType(name: string, place: Place): ScalarType | undefined {
  const target = unaliased(name, place)
  return Object.hasOwn(SCALARS, target) ? SCALARS[target] : undefined
}
