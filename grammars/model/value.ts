export interface IntegerType {
  kind: 'integer'
  bits: number
  signed: boolean
  /** Shown as the character and not as its code. */
  character?: boolean
  /** 32 bits wide on some targets (`usize`, C's `long`): a result that only 64 bits would give is unknown. */
  pointerSized?: boolean
}

export interface FloatType {
  kind: 'float'
  bits: 32 | 64
}

export type ScalarType = IntegerType | FloatType

/** An integer with no `type` has no width: a Python `int`, an untyped Go constant. */
export interface IntegerValue {
  kind: 'integer'
  value: bigint
  type?: IntegerType
}

export interface FloatValue {
  kind: 'float'
  value: number
  type?: FloatType
}

export type Value =
  | IntegerValue
  | FloatValue
  | { kind: 'string'; value: string }
  | { kind: 'boolean'; value: boolean }
  /** What can't be computed, as written. */
  | { kind: 'expression'; text: string }
  /** Depends on a build condition. */
  | { kind: 'conditional'; options: Value[] }
  | { kind: 'none' }
