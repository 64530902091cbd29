import type { Node } from 'web-tree-sitter'
import { type Constructor, constructorArguments } from '../../kit/rows/constructors.js'
import { childOfType, childrenOfType } from '../../kit/syntax/nodes.js'
import type { Argument, Declaration, Member, Source } from '../../model/index.js'
import { lazy } from '../../model/lazy.js'
import { isConstructor, nameNodesOf, variablesOf } from './members.js'
import { type Item, itemsOf, visibilityOf } from './outline.js'
import { codeAfter, parametersOf, passedIn, tokensOf } from './syntax.js'

interface Named extends Constructor {
  /** Empty for the unnamed constructor. */
  name: string
  /** The constructor that `this.name(…)` redirects to. */
  redirectsTo?: string
  /** The `a = b` of its initialiser list. */
  initialisers: Node[]
}

const suffixOf = (node: Node | undefined) => (!node || node.text === 'new' ? '' : node.text)

function constructorOf(source: Source, item: Item, fields: Member[]): Named {
  const redirection = item.tail.find(({ type }) => type === 'redirection')
  return {
    source,
    isChosen: true,
    name: suffixOf(nameNodesOf(item)[1]),
    // `this.heat` has the type of the field, which makes `1` a `double`.
    parameters: parametersOf(source, item.main).map((formal) => ({
      ...formal,
      type: formal.type || (fields.find(({ name }) => formal.setsField && name === formal.name)?.type ?? ''),
    })),
    delegates: redirection && passedIn(childOfType(redirection, 'arguments')),
    redirectsTo: redirection && suffixOf(childOfType(redirection, 'identifier')),
    initialisers: item.tail.flatMap((node) =>
      node.type === 'initializers' ? node.descendantsOfType('field_initializer') : [],
    ),
  }
}

function argumentsOf({ source, node }: Member, constructors: Named[], fields: Member[]): Argument[] {
  const chain: Named[] = []
  const named = (wanted: string | undefined) => constructors.find(({ name }) => name === wanted)
  const called = named(suffixOf(childrenOfType(node, 'identifier')[1]))
  for (let next = called; next && !chain.includes(next); next = named(next.redirectsTo)) chain.push(next)
  const list = childOfType(childOfType(node, 'argument_part') ?? node, 'arguments')
  const args = constructorArguments(chain, source, passedIn(list))
  // `const Heat.cold() : degrees = 0` sets a field as an argument would.
  const set = (chain.at(-1)?.initialisers ?? []).flatMap((initialiser): Argument[] => {
    const name = childOfType(initialiser, 'identifier')?.text
    const code = codeAfter(tokensOf(initialiser), '=')
    if (!code || args.some((argument) => argument.name === name)) return []
    const text = source.slice(code.span)
    const type = fields.find((field) => field.name === name)?.type?.replace(/\?$/, '')
    const passed = args.find((argument) => argument.name === text)
    return [{ name, text, value: passed?.value ?? source.evaluate(text, code.node, type) }]
  })
  return [...args, ...set]
}

export const enumsOf = (source: Source): Declaration[] =>
  source.captured('enum_variant').map((declaration) => {
    const isOurs = (node: Node) => node.id === declaration.node.id
    const fields = lazy(() => source.memo(variablesOf).find(({ node }) => isOurs(node))?.members ?? [])
    const constructors = lazy(() =>
      source
        .memo(itemsOf)
        .filter((item) => isOurs(item.holder) && isConstructor(item))
        .map((item) => constructorOf(source, item, fields())),
    )
    const members = declaration.members.map((member) => ({
      ...member,
      visibility: visibilityOf(member.name),
      get args() {
        return argumentsOf(member, constructors(), fields())
      },
    }))
    return { ...declaration, members }
  })
