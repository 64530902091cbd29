// The local variables of a look-up. `changesTo` says whether a variable is ever changed, but a look-up must know at
// which step, and in languages that have no `uses`. So each expression is judged by its text as the run reaches it.
import type { Node } from 'web-tree-sitter'
import { type Holding, mayChange } from '../../names/changes-in-text.js'
import { ancestorsOf } from '../../syntax/nodes.js'
import { Cell } from '../cell.js'
import type { Path } from '../path.js'
import { type Code, nodeOf } from '../steps.js'

const SCOPE = /block|^statement(?:s|_list)$|^(?:compound|if|\w*switch)_statement$/

/** `undefined` stands for a value that is not known. */
export class Locals<T> {
  private readonly cells = new Map<string, Cell<T | undefined>>()
  private readonly scopes = new Map<string, Node | undefined>()
  /** Those that a pointer may change at any later time. */
  private readonly escaped = new Set<string>()

  constructor(
    private readonly path: Path,
    /** The code of the function literals inside the look-up, which may run at any time. */
    private readonly nested: () => string,
    private readonly holdingOf: (name: string) => Holding,
  ) {}

  has = (name: string): boolean => this.cells.has(name)
  names = (): string[] => [...this.cells.keys()]

  /** Each value that the variable may hold here. */
  get(name: string): (T | undefined)[] | undefined {
    return this.cells
      .get(name)
      ?.get(this.path.guards)
      .map(({ value }) => value)
  }

  set(name: string, value: T | undefined): void {
    const cell = this.cells.get(name) ?? new Cell<T | undefined>()
    // What it held before, where only some runs assign to it.
    if (!this.has(name)) cell.set(undefined, [])
    this.cells.set(name, cell)
    cell.set(this.escaped.has(name) ? undefined : value, this.path.guards)
    if (value && this.nested().includes(name)) this.forgetIfChanged(name, this.nested())
  }

  forgetIfChanged(name: string, code: string): void {
    if (!mayChange(code, name, this.holdingOf(name))) return
    this.escaped.add(name)
    this.set(name, undefined)
  }

  /** Notes a declaration, and says whether it hides a variable of an enclosing block, which can't be followed. */
  declare(target: Code): boolean {
    const scope = [...ancestorsOf(nodeOf(target))].find(({ type }) => SCOPE.test(type))
    const outer = this.scopes.get(target.text)
    const isHiding =
      outer && scope ? outer.id !== scope.id && outer.endIndex >= scope.endIndex : this.scopes.has(target.text)
    this.scopes.set(target.text, scope)
    return isHiding && target.text !== '_'
  }
}
