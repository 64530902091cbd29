import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Condition } from '../../../model/index.js'
import { type Arguments, argumentsAt, giveArguments, parametersOf } from '../calls.js'
import { ancestryAt, attributeOf, lineageOf } from '../classes.js'
import { itemsOf } from '../collections.js'
import { at, boundOf, libraryName, meaningAt, type Site } from '../names.js'
import { gapAt } from '../rows.js'
import { type Scope, type Statement, scopeAt } from '../scopes.js'
import { bare, calleeOf, pathOf } from '../syntax.js'
import { proseAt } from '../texts.js'
import { stringAt } from '../values.js'
import { addArgument, inherit, newParser, type Parser, setDefaults } from './argparse-parser.js'

const PARSER_CLASS = /(?:^|\.)(?:Argument|Arg)Parser$/
const HARMLESS = /^(?:argcomplete|shtab|logging)\.|^(?:print|isinstance|hasattr|getattr|vars|id|repr|super|type)$/
const MOST_CALLS = 5000
export const ADDS = /\.add_(?:argument|parser|subparsers|mutually_exclusive_group)/

/** What a variable may hold: a parser, one of its groups, its subparsers, or its `add_argument`. */
export interface Handle {
  parser: Parser
  section?: string
  method?: string
}

interface Frame {
  scope: Scope
  given?: Site['given']
  variables: Map<string, Handle>
  guards: Condition[]
  looped: boolean
  /** The functions being followed, which ends recursion. */
  stack: Scope[]
}

/** Follows a program's statements in order, keeping track of nothing but its parsers. */
export class Trace {
  readonly parsers: Parser[] = []
  private readonly variables = new Map<Scope, Map<string, Handle>>()
  /** `self.parser`, by the attribute's name. */
  private readonly attributes = new Map<string, Handle>()
  private calls = 0

  hasRun = (scope: Scope): boolean => this.variables.has(scope)

  run(scope: Scope, variables = new Map<string, Handle>(), caller?: Frame, given?: Site['given']): Handle | undefined {
    this.variables.set(scope, variables)
    const { guards = [], looped = false, stack = [] } = caller ?? {}
    let result: Handle | undefined
    for (const statement of scope.statements) {
      const own = statement.guards.filter(({ test }) => !test.startsWith('__name__'))
      if (own.some(({ test, holds }) => this.isSettled(test, statement, given) === !holds)) continue
      const open = own.filter(({ test }) => this.isSettled(test, statement, given) === undefined)
      const frame = {
        scope,
        given,
        variables,
        guards: [...guards, ...open],
        looped: looped || statement.looped,
        stack: [...stack, scope],
      }
      const [node] = /^(?:expression|return)_statement$/.test(statement.node.type) ? partsOf(statement.node) : []
      const handle = node && this.evaluate(node, frame)
      if (handle && statement.node.type === 'return_statement') {
        handle.parser.aliases.push(scope.path)
        result = handle
      }
    }
    return result
  }

  /** In `add_common(parser, verbose=False)`, an `if verbose:` is decided by the call. */
  private isSettled(test: string, { node, scope: { source } }: Statement, given: Site['given']): boolean | undefined {
    const value = given?.size ? source.evaluate(test, { source, node, given } as Site) : undefined
    return value && 'value' in value ? Boolean(value.value) : undefined
  }

  private evaluate(written: Node, frame: Frame): Handle | undefined {
    const node = bare(written)
    const site = { source: frame.scope.source, node, given: frame.given }
    if (node.type === 'call') return this.call(site, frame)
    if (node.type === 'assignment') return this.assign(site, frame)
    const method = fieldOf(node, 'attribute')?.text
    const object = method?.startsWith('add_') ? fieldOf(node, 'object') : undefined
    const owner = object && this.evaluate(object, frame)
    if (owner) return { ...owner, method }
    if (pathOf(node)) return this.lookUp(site, frame)
    if (!node.text.includes('(')) return undefined
    const looped = frame.looped || /comprehension|generator|lambda/.test(node.type)
    for (const part of partsOf(node)) this.evaluate(part, { ...frame, looped })
    return undefined
  }

  private assign({ node }: Site, frame: Frame): Handle | undefined {
    const right = fieldOf(node, 'right')
    const handle = right && this.evaluate(right, frame)
    const path = pathOf(fieldOf(node, 'left')) ?? []
    const [name, holder] = path.toReversed()
    if (!name) return handle
    const variables = holder ? this.attributes : frame.variables
    if (!handle) variables.delete(name)
    else variables.set(name, handle)
    if (right?.type === 'call' && handle && Object.keys(handle).length === 1)
      handle.parser.aliases.push([...frame.scope.path, name])
    return handle
  }

  private lookUp(site: Site, frame: Frame): Handle | undefined {
    const [name = '', holder] = pathOf(site.node)?.toReversed() ?? []
    if (!holder && frame.scope.names.has(name) && frame.variables.has(name)) return frame.variables.get(name)
    const meaning = meaningAt(site)
    const [bound] = meaning && meaning.library === undefined && meaning.rest.length === 0 ? meaning.bounds : []
    if (!bound) return holder ? this.attributes.get(name) : undefined
    const mayHoldParser =
      bound.scope.kind !== 'function' && bound.value?.type === 'call' && /parser/i.test(bound.scope.source.text)
    if (mayHoldParser && !this.hasRun(bound.scope)) this.run(bound.scope)
    return this.variables.get(bound.scope)?.get(bound.name)
  }

  private call(site: Site, frame: Frame): Handle | undefined {
    const callee = at(site, calleeOf(site.node))
    const object = fieldOf(callee.node, 'object')
    const method = fieldOf(callee.node, 'attribute')?.text ?? ''
    const receiver = object ? this.receiverOf(object, frame) : this.evaluate(callee.node, frame)
    if (receiver && (object || receiver.method)) return this.method(receiver, receiver.method ?? method, site, frame)
    const lineage = pathOf(callee.node) ? ancestryAt(callee) : []
    if (lineage.some(({ name = '' }) => PARSER_CLASS.test(name))) {
      const parser = this.create(site, frame)
      const init = attributeOf(lineage, '__init__')?.inner
      this.parsers.push(parser)
      if (lineage[0]?.scope) parser.aliases.push(lineage[0].scope.path)
      if (init) this.enter(init, site, frame, { parser })
      return { parser }
    }
    if (object && ADDS.test(`.${method}`)) this.lose(at(site, object))
    return this.callOther(site, callee, frame)
  }

  /** `super()` in a parser's own class is the parser. */
  private receiverOf(object: Node, frame: Frame): Handle | undefined {
    return object.text.startsWith('super(') ? frame.variables.get('self') : this.evaluate(object, frame)
  }

  /** `p.add_argument` where `p` comes out of a loop, a tuple or a dictionary may be any parser's. */
  private lose(object: Site): void {
    const bound = boundOf(meaningAt(object))
    if (object.node.type === 'attribute' || bound?.kind === 'parameter' || libraryName(object)) return
    if (bound?.value?.type === 'call' && libraryName(at(object, calleeOf(bound.value)))) return
    const mark = (parser: Parser) => {
      this.doubt(parser, object, `It is not known which parser "${object.node.text}" is`)
      parser.children.forEach(mark)
    }
    this.parsers.forEach(mark)
  }

  private doubt(parser: Parser, site: Site, reason: string, isSubparsers = false): void {
    if (parser.isDone) return
    if (!isSubparsers) parser.gaps.push(gapAt(site, reason))
    parser.childGaps.push(gapAt(site, reason))
  }

  private create(site: Site, frame: Frame, parser = newParser(site, new Map(), frame.guards)): Parser {
    const { named, positional } = argumentsAt(site)
    parser.options = new Map([...parser.options, ...named])
    if (positional[0] && !named.has('prog') && !calleeOf(site.node).text.includes('__init__'))
      parser.options.set('prog', positional[0])
    const parents = named.get('parents')
    for (const item of parents ? (itemsOf(parents) ?? [parents]) : []) {
      const parent = this.evaluate(item.node, {
        ...frame,
        scope: scopeAt(item),
        variables: this.variables.get(scopeAt(item)) ?? frame.variables,
      })
      if (parent) inherit(parser, parent.parser)
      else this.doubt(parser, item, `The parent parser "${item.node.text}" was not found`)
    }
    return parser
  }

  private method(handle: Handle, name: string, site: Site, frame: Frame): Handle | undefined {
    const { parser, section } = handle
    const args = argumentsAt(site)
    if (name === 'add_argument') {
      if (frame.looped) parser.gaps.push(gapAt(site, 'Flags are added in a loop'))
      else addArgument(parser, site, section, frame.guards)
    } else if (name === 'add_argument_group') {
      const title = args.positional[0] ?? args.named.get('title')
      return { parser, section: title && (proseAt(title) ?? title.node.text) }
    } else if (name === 'add_mutually_exclusive_group') return { parser, section }
    else if (name === 'add_subparsers') return { parser, method: undefined }
    else if (name === 'add_parser') return { parser: this.addParser(parser, site, args, frame) }
    else if (name === 'set_defaults') setDefaults(parser, args)
    else if (name === 'parse_args') parser.isDone = frame.guards.length === parser.guards.length
    else if (name === '__init__') this.create(site, frame, parser)
    else {
      const own = attributeOf(ancestryAt(at(parser.site, calleeOf(parser.site.node))), name)?.inner
      return own && this.enter(own, site, frame, handle)
    }
    return undefined
  }

  private addParser(parent: Parser, site: Site, { positional, named }: Arguments, frame: Frame): Parser {
    const parser = this.create(site, frame)
    parser.key = frame.looped ? undefined : stringAt(positional[0] ?? named.get('name'))
    parser.options.delete('prog')
    if (parser.key !== undefined) parent.children.push(parser)
    else parent.childGaps.push(gapAt(site, 'Subcommands are added in a loop, or under a computed name'))
    return parser
  }

  private callOther(site: Site, callee: Site, frame: Frame): Handle | undefined {
    const [owner, name = ''] = pathOf(callee.node) ?? []
    const outer =
      frame.scope.outer?.kind === 'class' && /^(?:self|cls)$/.test(owner ?? '') ? frame.scope.outer : undefined
    const inner = (outer ? attributeOf(lineageOf(outer), name) : boundOf(meaningAt(callee)))?.inner
    const target = inner?.kind === 'class' ? attributeOf(lineageOf(inner), '__init__')?.inner : inner
    if (target) return this.enter(target, site, frame)
    const { positional, named } = argumentsAt(site)
    for (const argument of [...positional, ...named.values()]) {
      const handle = argument.source === site.source ? this.evaluate(argument.node, frame) : undefined
      if (!handle || HARMLESS.test(libraryName(callee))) continue
      const reason = `The parser is passed to "${callee.node.text}", which was not found`
      this.doubt(handle.parser, site, reason, 'method' in handle && !handle.method)
    }
    return undefined
  }

  /** Runs a function that is given a parser, or may make one. */
  private enter(target: Scope, site: Site, frame: Frame, self?: Handle): Handle | undefined {
    const args = argumentsAt(site)
    const parameters = parametersOf(target)
    const skipped = target.outer?.kind === 'class' && /^(?:self|cls)$/.test(parameters[0]?.name ?? '') ? 1 : 0
    const given = giveArguments(target, args, skipped)
    const variables = new Map(self && parameters[0] ? [[parameters[0].name, self]] : [])
    for (const [{ name }, argument] of given) {
      const isPassed = 'node' in argument && argument.source === site.source && scopeAt(argument) === frame.scope
      const handle = isPassed ? this.evaluate(argument.node, frame) : undefined
      if (handle) variables.set(name, handle)
    }
    if (frame.stack.includes(target) || (variables.size === 0 && !/parser|\.add_/i.test(target.node.text)))
      return undefined
    if (this.calls++ < MOST_CALLS)
      return this.run(target, variables, frame, new Map([...(frame.given ?? []), ...given]))
    for (const { parser } of variables.values()) this.doubt(parser, site, 'The parser is passed on too often to follow')
    return undefined
  }
}
