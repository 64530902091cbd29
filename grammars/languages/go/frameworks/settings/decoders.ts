// Finds the calls that fill a struct. They show which library reads the struct when its tags don't.

import type { Node } from 'web-tree-sitter'
import { fieldOf } from '../../../../kit/syntax/nodes.js'
import type { Place, Source } from '../../../../model/index.js'
import { importersOf, importPathOf, mayDependOn } from '../../names/imports.js'
import { typeOfValue } from '../../names/methods.js'
import { openWhere, packageWhere } from '../../names/packages.js'
import { definitionOf } from '../../names/resolve.js'
import { argumentsOf, core, elementsOf, isExported } from '../../nodes.js'
import type { Struct } from '../../structs/structs.js'
import { structOf } from '../../structs/structs.js'

/** A call's arguments. `f[T](x)` parses as a conversion, whose argument is its operand. */
export const inputsOf = ({ node }: Place): Node[] => [fieldOf(node, 'operand') ?? argumentsOf(node)].flat()

/** go-envconfig's `ProcessWith` takes its struct as `&Config{Target: &c}`. */
const targetOf = (input: Node): Node =>
  (core(input).type === 'composite_literal' &&
    elementsOf(core(input)).find(({ key }) => key?.text === 'Target')?.value) ||
  input

/** The calls from `find` that fill this struct. Searches its package first, then the packages that import it. */
export function callsFilling<Call extends Place>(
  struct: Struct,
  find: (source: Source) => Call[],
  mayHold: (text: string) => boolean,
  seesImporters = true,
): Call[] {
  const fills = (call: Call) => {
    const { source, node } = call
    const [typeArgument] = /\[/.test(node.text.split('(')[0] ?? '') ? node.descendantsOfType('type_elem') : []
    const named = typeArgument?.firstNamedChild ?? fieldOf(fieldOf(node, 'function'), 'index')
    const types = named
      ? [{ source, node: named }]
      : inputsOf(call).map((input) => typeOfValue(source, targetOf(input)))
    return types.some((type) => structOf(type) === struct)
  }
  const among = (files: Source[]) => files.flatMap((file) => file.memo(find)).filter(fills)
  const near = among(packageWhere(struct.source, mayHold))
  return near.length > 0 || !isExported(struct.name) || !seesImporters
    ? near
    : among(openWhere(struct.source, importersOf(struct.source), mayHold))
}

/** sigs.k8s.io/yaml and ghodss/yaml go through JSON, and are not among these. */
const YAML_LIBRARY = /^(?:gopkg\.in\/yaml\.v\d|go\.yaml\.in\/yaml\/v\d|github\.com\/goccy\/go-yaml)$/

/** Each `lib.Unmarshal(…)`, and each `Decode(…)` on `lib.NewDecoder(…)` or on a variable that holds one. */
function decodingCalls(source: Source): (Place & { library: string })[] {
  return source.root.descendantsOfType('call_expression').flatMap((node) => {
    const callee = fieldOf(node, 'function')
    const operand = fieldOf(callee, 'operand')
    if (!operand || !/^(?:Unmarshal|Decode|Load)/.test(fieldOf(callee, 'field')?.text ?? '')) return []
    const made = definitionOf(source, operand)?.value ?? operand
    const library = importPathOf(source, /^\w+/.exec(made.text)?.[0] ?? '')
    return library ? { source, node, library } : []
  })
}

/** Whether the struct is read only by YAML libraries that ignore `json` tags. */
export function isReadAsYaml(struct: Struct, hasJsonTags: boolean): boolean {
  if (!mayDependOn(struct.source, 'yaml')) return false
  // A struct with `json` tags is common, and is not worth a search of the whole module.
  const calls = callsFilling(
    struct,
    decodingCalls,
    (text) => /\.(?:Unmarshal|Decode|Load)/.test(text) && text.includes(struct.name),
    !hasJsonTags,
  )
  return (
    calls.length > 0 &&
    calls.every(({ library }) => YAML_LIBRARY.test(library) && !(hasJsonTags && library.includes('goccy')))
  )
}
