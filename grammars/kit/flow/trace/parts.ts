// What the tracer needs: from a language, what its syntax and names mean; from a framework, what its calls do.
import type { Node } from 'web-tree-sitter'
import type { Place, Shape, Slot, Source } from '../../../model/index.js'
import type { Vocabulary } from '../../rows/vocabulary.js'
import type { Guard, Test } from '../guards.js'
import type { Step } from '../steps.js'
import type { AbstractValue, Call, Callable, Made, Scalar, Struct } from './abstract-values.js'
import type { Tracer } from './tracer.js'

/**
 * An expression or a pattern. Most are the language's `shapes`, of which those for names, members, elements, calls,
 * lists, maps, nulls, functions and `a ? b : c` are read. Any other is left to the evaluator, once the calls inside
 * it are followed.
 */
export type Form =
  | (Shape<Node> & { isFrozen?: boolean })
  | { kind: 'self' | 'super' }
  | { kind: 'frozen' | 'address' | 'target' | 'not'; inner: Node }
  /** `&&`, `||`, `??`, comparisons, `in` and `+` are understood. */
  | { kind: 'operation'; operator: string; left: Node; right: Node }
  | { kind: 'template'; pieces: (string | Node)[] }
  /** An assignment, whose value is that of `result` afterwards; or a comprehension, which collects `item`. */
  | { kind: 'steps'; steps: Step[]; result?: Node; item?: Node }
  /** The language evaluates it. */
  | { kind: 'own'; thing(): AbstractValue | undefined }

/** Each gets the node's named children, of which a missing first or second is the node itself. */
export type Forms = Record<string, (at: Place, parts: [Node, Node, ...Node[]], tracer: Tracer) => Form | undefined>

export const shapeAt = ({ source, node }: Place) =>
  source.language.shapes?.forms[node.type]?.(node, source) as Shape<Node> | undefined

export const binary: Forms[string] = ({ node }, [left, right]) => {
  return { kind: 'operation', operator: node.childForFieldName('operator')?.type ?? '', left, right }
}

export function slotsOf(callable: Place): Slot<Node>[] {
  const shape = shapeAt(callable)
  return shape?.kind === 'function' ? shape.parameters : []
}

export interface Variable {
  /** The same for every mention. */
  id: unknown
  /** Its qualified name, by which `symbol` knows what it holds. */
  path: string[]
  /** The function that declares it. Left out for a global. */
  scope?: Node
  /** A second declaration only assigns to it. */
  isHoisted?: boolean
  /** Where its value is not known, cells show its name, and not the code that gave the value. */
  showsName: boolean
  /** The value of a global that the tracer has not seen set. */
  initial?(): AbstractValue | undefined
  /** What it holds when it is declared without a value. */
  zero?(): AbstractValue
  /** Converts what it is given to its declared type. */
  convert?(thing: AbstractValue): AbstractValue
  /** The places that assign to it, or change the literal that it holds. */
  changes(literal: Node | undefined, isFrozen: boolean): Place[]
}

export interface Parameter extends Omit<Slot<Node>, 'how'> {
  /** It takes the receiver. */
  isSelf?: boolean
  /** It also becomes a field, as with TypeScript's `constructor(private program)`. */
  isField?: boolean
}

export interface TracedLanguage {
  /** The steps of a function, or of a file's top level. */
  stepsOf(at: Place): Step[]
  /** By node type, where the tracer needs more than the language's `shapes` say. */
  forms: Forms
  codeOf(at: Place): string
  /** The value of an expression with no form. Its names are looked up through `at.variable` first. */
  scalarAt(at: Place): Scalar
  /** Formats unknown code for use inside a text. Without it, a sum with an unknown part is all code. */
  slot?(code: string): string
  /** A text that a function returns is shown with its unknown parts as code, and not as the call. */
  returnsProse?: boolean
  /** A negative index counts from a list's end. */
  countsFromEnd?: boolean
  /** A test on a value that is not a boolean. */
  truthOf?(thing: AbstractValue): boolean | undefined
  testAt?(at: Place, tracer: Tracer): boolean | Test | undefined
  /** The build conditions of a file. */
  guardsOf?(source: Source): Guard[]
  variableAt(at: Place, tracer: Tracer): Variable | undefined
  /** What a name or a dotted name means apart from the traced variables: a function, a class, a library's name. */
  lookUp(at: Place, tracer: Tracer): AbstractValue | undefined
  parametersOf(callable: Place): Parameter[]
  /** The qualified names of a function or class. */
  pathOf(at: Place): string[]
  /** A method of a struct's class, looked for after the class `above` where that is given. */
  methodOf(self: Struct, name: string, tracer: Tracer, above?: Place): AbstractValue | undefined
  /** A field that is not set on the struct itself: an embedded struct's, or the class's. */
  fieldOf?(self: Struct, name: string, tracer: Tracer, at: Place): AbstractValue | undefined
  /** The name of constructors, the library class that a class extends, and its fields' initialisers. */
  classAt?(at: Place): { maker: string; base?: string; fields: [string, Place][] }
  /** Improves on what a parameter is given, which is nothing where the caller is not known. */
  argumentFor?(parameter: Place, given: AbstractValue | undefined, tracer: Tracer): AbstractValue | undefined
  /** A function of the standard library, or a method of a list, map or text. */
  builtIn(call: Call, receiver: AbstractValue | undefined, tracer: Tracer): AbstractValue | undefined
  /** What a loop goes over, where that is neither a traced list nor, by default, a map's keys. */
  itemsIn?(thing: AbstractValue, tracer: Tracer): AbstractValue | undefined
}

export interface Framework {
  /** Code without this adds no row by itself. */
  adds: RegExp
  /** Whether to follow a function that is given none of the framework's objects. */
  isWorthFollowing(callee: Callable, caller: Source): boolean
  /** Functions of other packages that only run, print or read the commands that they are given. */
  reads: RegExp
  /** What a library's name holds, such as a package's own command line. */
  global?(name: string, at: Place, tracer: Tracer): AbstractValue | undefined
  /** An object of one of its classes, before the constructor runs. */
  create(name: string, at: Place, tracer: Tracer): Made | undefined
  /** A function of a library. Gives nothing where that is not the framework's. */
  call(call: Call, tracer: Tracer): AbstractValue | undefined
  /** A method of one of its objects. A constructor is the method `constructor`. */
  method(self: Made, call: Call, tracer: Tracer): AbstractValue | undefined
  /** A field that is computed. */
  field?(self: Made, name: string, at: Place, tracer: Tracer): AbstractValue | undefined
  /** A method of something that is not known, which may be one of its objects. */
  stray(call: Call, receiver: AbstractValue, tracer: Tracer): AbstractValue | undefined
  /** The facts that each modelled field changes, and each method (`name()`) of what is taken out of a command. */
  facts: Vocabulary
  /** The other fields of each role. */
  fields(role: string): Vocabulary
  /** What a parameter holds where the caller is not known. */
  borrow(parameter: Parameter, callable: Place, tracer: Tracer): AbstractValue | undefined
}
