// argparse. The keywords of `add_argument` and of a parser are kept in fields of those names, as argparse keeps them.

import {
  type AbstractValue,
  type Call,
  isMade,
  isNothing,
  libraryOf,
  type Made,
  nothing,
  takenFrom,
  text,
  textOf,
  textsOf,
  unknown,
} from '../../../../kit/flow/trace/abstract-values.js'
import type { Framework } from '../../../../kit/flow/trace/parts.js'
import type { Tracer } from '../../../../kit/flow/trace/tracer.js'
import { vocabulary } from '../../../../kit/rows/vocabulary.js'
import { fieldOf } from '../../../../kit/syntax/nodes.js'
import type { Place } from '../../../../model/index.js'
import { classesIn, lineageOf } from '../../classes.js'
import { libraryName } from '../../names.js'
import { scopeAt } from '../../scopes.js'
import { calleeOf } from '../../syntax.js'
import { scopeOf } from '../../trace/language.js'

export const ADDS = /\.add_(?:argument|parser|subparsers|mutually_exclusive_group)/
export const CONCERNS = /parser|\.add_/i
export const addsTo = (name: string, code: string): boolean =>
  new RegExp(String.raw`(?<![\w.])${name}${ADDS.source}`).test(code)
const PARSER_CLASS = /(?:^|\.)(?:Argument|Arg)Parser$/

const FACTS = vocabulary('attribute', {
  changes: {
    default: ['default', 'doc'],
    'help const prog description': ['doc'],
    choices: ['choices'],
    required: ['required'],
    type: ['type'],
    metavar: ['placeholder', 'flag'],
    nargs: ['required', 'flag', 'placeholder'],
    dest: ['name', 'placeholder'],
    deprecated: ['deprecated'],
    title: ['section'],
    // Methods, for what is taken out of `_actions` and the like.
    'set_defaults()': ['default'],
    '[] remove() pop() clear() append() insert() extend()': [],
  },
  harmless: '*',
})

const ARGUMENT_KEYWORDS = vocabulary('keyword of add_argument', {
  modelled: 'action nargs const default type choices required help metavar dest deprecated',
  harmless: 'version completer',
})
const PARSER_KEYWORDS = vocabulary('keyword of a parser', {
  modelled: 'prog description parents argument_default conflict_handler prefix_chars name help deprecated',
  harmless: `usage epilog formatter_class fromfile_prefix_chars add_help allow_abbrev exit_on_error suggest_on_error color
    aliases version`,
})
const GROUP_KEYWORDS = vocabulary('keyword of a group', {
  modelled: 'title argument_default conflict_handler prefix_chars parser_class',
  harmless: 'description required prog dest help metavar action',
})
const METHODS = vocabulary('method of a parser', {
  harmless: `error exit format_* print_* get_default convert_arg_line_to_args parse_known_* _print_message _get_* _check_*
    _registry_get _match_* _parse_* _read_args_from_files __*__`,
  changes: { '_remove_action _add_action _add_container_actions _handle_conflict_*': [] },
})
/** An attribute that argparse does not have is the program's own. */
const ATTRIBUTES = vocabulary('attribute of an argparse object', {
  changes: {
    option_strings: ['flag', 'long', 'short', 'key'],
    _defaults: ['default'],
    '_actions _group_actions _option_string_actions': [],
  },
  harmless: '*',
})

const POSITIONS = `prog usage description epilog parents formatter_class prefix_chars fromfile_prefix_chars
  argument_default conflict_handler`
/** A group takes these from what it is added to, as they are at that moment. */
const INHERITED = ['argument_default', 'prefix_chars', 'conflict_handler']

const newParser = (at: Place, tracer: Tracer) => tracer.make('parser', at, ['flags', 'commands'])

function initialise(parser: Made, { args, named, at, isOpen }: Call, tracer: Tracer): void {
  for (const [index, name] of POSITIONS.split(/\s+/).entries()) if (args[index] && !isOpen) named.set(name, args[index])
  for (const [name, thing] of named) tracer.store(parser, name, thing)
  tracer.check(parser, PARSER_KEYWORDS, named.keys(), at)
  const parents = named.get('parents')
  tracer.eachItem(parents && !isNothing(parents) ? tracer.itemsIn(parents) : [], (item) =>
    tracer.each(item, (parent) => {
      if (isMade(parent)) inherit(parser, parent, at, tracer)
      else tracer.giveAway(parser, parent.at, `The parent parser "${parent.at.node.text}" was not found`)
    }),
  )
}

/** The two parsers share their actions, as in argparse, so a later `set_defaults` on one shows in both. */
function inherit(parser: Made, parent: Made, at: Place, tracer: Tracer): void {
  tracer.store(parent, 'isParent', parser)
  for (const rows of ['flags', 'commands'] as const) {
    for (const { value, guards } of [...parent[rows]]) tracer.add(parser, rows, value, at, guards)
    parser.gaps[rows].push(...parent.gaps[rows])
  }
  parser.doubts.push(...parent.doubts)
  for (const [name, cell] of parent.fields) if (name.startsWith('default ')) parser.fields.set(name, cell.copy())
}

function addArgument(holder: Made, { args, named, at, isOpen }: Call, tracer: Tracer): AbstractValue {
  const parser = holder.proxyFor ?? holder
  const setting = (name: string) => tracer.get(holder, name)
  const names = (args.length > 0 ? args : [named.get('dest')]).map(textOf)
  const prefixes = textOf(setting('prefix_chars')) ?? '-'
  const spellings = names.flatMap((name) => (name && prefixes.includes(name.charAt(0)) ? name : []))
  const main = spellings.find((name) => prefixes.includes(name.charAt(1))) ?? spellings[0]
  const dest = textOf(named.get('dest')) ?? main?.replace(/^\W+/, '').replaceAll('-', '_') ?? names[0] ?? ''
  const kind = named.get('action')
  if (libraryOf(kind).endsWith('BooleanOptionalAction'))
    spellings.push(...spellings.filter((name) => name.startsWith('--')).map((name) => `--no-${name.slice(2)}`))
  const action = tracer.make('action', at, [], {
    ...Object.fromEntries(named),
    default: named.get('default') ?? tracer.get(parser, `default ${dest}`) ?? setting('argument_default'),
    dest: text(at, dest),
    spellings: tracer.texts(at, spellings),
    group: holder === parser ? undefined : holder,
  })
  // An action of the program's own takes keywords of its own.
  if (!kind || textOf(kind) !== undefined || libraryOf(kind).startsWith('argparse.'))
    tracer.check(action, ARGUMENT_KEYWORDS, named.keys(), at)
  if (textOf(setting('conflict_handler')) === 'resolve') resolveConflicts(parser, spellings, at, tracer)
  tracer.add(parser, 'flags', isOpen || names.includes(undefined) ? undefined : action, at)
  return action
}

function resolveConflicts(parser: Made, taken: string[], at: Place, tracer: Tracer): void {
  for (const { value: action } of [...parser.flags]) {
    const own = textsOf(tracer.get(action, 'spellings')) ?? []
    const left = own.filter((name) => !taken.includes(name))
    if (left.length === own.length) continue
    if (left.length === 0) tracer.remove(parser, 'flags', (other) => other === action)
    else tracer.store(action, 'spellings', tracer.texts(at, left))
  }
}

function setDefaults(parser: Made, { named, at, isOpen }: Call, tracer: Tracer): void {
  if (isOpen) tracer.doubt(parser, at, 'the keywords of "set_defaults" are computed', ['default'])
  for (const [dest, thing] of named) {
    tracer.store(parser, `default ${dest}`, thing)
    for (const { value } of parser.flags)
      if (textOf(tracer.get(value, 'dest')) === dest) tracer.set(value, 'default', thing, at)
  }
}

function addParser(subparsers: Made, call: Call, tracer: Tracer): AbstractValue {
  const parent = subparsers.proxyFor ?? subparsers
  const name = call.args[0] ?? call.named.get('name')
  const passedOn = [...call.named].filter(([key]) => !/^(?:name|help|aliases|deprecated|prog)$/.test(key))
  const rest = { ...call, args: [], named: new Map(passedOn) }
  // A subparser is of its parent's class, unless `parser_class` names another.
  const stated = tracer.get(subparsers, 'parser_class')
  const type = stated ? stated.kind === 'class' && stated.at : parent.type
  const made = type ? tracer.construct(type, rest) : undefined
  const parser = isMade(made) ? Object.assign(made, { aliases: [] }) : newParser(call.at, tracer)
  if (parser !== made) initialise(parser, rest, tracer)
  for (const key of ['help', 'deprecated']) tracer.store(parser, key, call.named.get(key) ?? nothing(call.at))
  if (name) tracer.store(parser, 'name', name)
  parser.parent = parent
  tracer.add(parent, 'commands', textOf(name) === undefined ? undefined : parser, call.at)
  return parser
}

function method(self: Made, call: Call, tracer: Tracer): AbstractValue | undefined {
  const { name, args, named, at } = call
  const parser = self.proxyFor ?? self
  if (self.role === 'action') return undefined
  if (name === 'add_argument' || name === 'add') return addArgument(self, call, tracer)
  if (name === 'add_parser') return addParser(self, call, tracer)
  if (/^add_(?:argument_group|mutually_exclusive_group|subparsers)$/.test(name)) {
    const isGroup = name !== 'add_subparsers'
    const title =
      name === 'add_argument_group' ? (args[0] ?? named.get('title')) : isGroup ? tracer.get(self, 'title') : undefined
    tracer.check(parser, GROUP_KEYWORDS, named.keys(), at)
    const fields = Object.fromEntries([...INHERITED.map((key) => [key, tracer.get(self, key)]), ...named])
    const group = tracer.make('group', at, [isGroup ? 'flags' : 'commands'], { ...fields, title })
    return Object.assign(group, { proxyFor: parser, parent: parser })
  }
  if (name === 'set_defaults') setDefaults(parser, call, tracer)
  else if (name === 'constructor') initialise(parser, call, tracer)
  else if (name === 'parse_args' || name === 'parse_intermixed_args') tracer.parse(parser)
  else if (name === 'register') {
    // Replacing one of argparse's own actions changes what every later flag does.
    if (textOf(args[0]) === 'action' && /^(?:store|append|count|extend)/.test(textOf(args[1]) ?? 'store'))
      tracer.doubt(parser, at, "one of argparse's own actions is replaced", ['default', 'placeholder'])
  } else if (name.startsWith('add')) tracer.giveAway(parser, at, `"${name}" may add more, and was not found`)
  else tracer.check(parser, METHODS, [name], at)
  return undefined
}

export const ARGPARSE: Framework = {
  adds: ADDS,
  facts: FACTS,
  fields: () => ATTRIBUTES,
  reads:
    /^(?:argcomplete|shtab|logging)\.|^(?:print|isinstance|hasattr|getattr|id|repr|super|type|len)$|\.(?:append|debug|info)$/,
  isWorthFollowing({ at, kind }) {
    // A subclass may only override the defaults that its base class uses.
    const scope = kind === 'class' ? scopeOf(at) : undefined
    return (scope ? classesIn(lineageOf(scope)) : [at]).some(({ node }) => CONCERNS.test(node.text))
  },
  create: (name, at, tracer) => (PARSER_CLASS.test(name) ? newParser(at, tracer) : undefined),
  method,
  call(call, tracer) {
    // `ArgumentParser.__init__(self, …)`
    const [first, ...args] = call.args
    const [, name] = /Parser\.(\w+)$/.exec(call.name) ?? []
    if (!name || !isMade(first)) return undefined
    const made = method(first, { ...call, args, name: name === '__init__' ? 'constructor' : name }, tracer)
    return made ?? unknown(call.at)
  },
  field(self, name, at, tracer) {
    if (name === '__dict__') tracer.giveAway(self, at, 'A parser or an action is reached through "__dict__"')
    if (/^(?:add_\w+|set_defaults)$/.test(name) && name !== 'add_help')
      return { kind: 'method', at, value: unknown(at).value, self, name }
    if (self.role === 'action' || !(/^_[a-z]/.test(name) || name === 'choices') || self.fields.has(name))
      return undefined
    return takenFrom(/choices|sub|name_parser/.test(name) ? 'any' : (self.proxyFor ?? self), at)
  },
  /** `p.add_argument` where `p` comes out of a loop, a tuple or a dictionary may be any parser's. */
  stray({ name, callee, at }, receiver, tracer) {
    const isOthers = libraryOf(receiver) || (receiver.kind === 'scalar' && !receiver.from && isForeign(receiver.at))
    if (!ADDS.test(`.${name}`) || isOthers) return undefined
    for (const parser of tracer.made.filter(({ role }) => role === 'parser'))
      tracer.giveAway(parser, at, `It is not known which parser "${fieldOf(callee.node, 'object')?.text}" is`)
    return undefined
  },
  /** The parameter to which a function adds flags, as Django's `add_arguments(self, parser)` does. */
  borrow({ target, rest, isSelf }, callable, tracer) {
    if (rest || isSelf || !addsTo(target.text, callable.node.text)) return undefined
    const [parser, path] = [newParser(callable, tracer), tracer.language.pathOf(callable)]
    parser.aliases.push(...(scopeAt(callable).kind === 'class' ? [path.slice(0, -1)] : []), path)
    return parser
  },
}

/** An attribute, a parameter or a library's result with a method `add_argument`, such as a browser's options. */
function isForeign(at: Place): boolean {
  if (at.node.type === 'call') return libraryName({ ...at, node: calleeOf(at.node) }) !== ''
  return at.node.type === 'attribute' || /parameter/.test(at.node.parent?.type ?? '')
}
