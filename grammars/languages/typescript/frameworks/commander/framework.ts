import { beyond } from '../../../../kit/flow/guards.js'
import { type Made, takenFrom, textOf as textIn, truth, unknown } from '../../../../kit/flow/trace/abstract-values.js'
import type { Framework } from '../../../../kit/flow/trace/parts.js'
import type { Tracer } from '../../../../kit/flow/trace/tracer.js'
import { vocabulary } from '../../../../kit/rows/vocabulary.js'
import { textOf } from '../../../../kit/syntax/places.js'
import type { Place } from '../../../../model/index.js'
import { annotationOf } from '../../syntax.js'
import { callOnCommand, callOnFlag, listOf } from './api.js'
import { ADDS_ROWS, concernsCommands } from './signs.js'

/** The name of an export of commander; empty for the package itself. */
const exportOf = (library: string) =>
  /^(?:npm:)?(?:commander|@commander-js\/extra-typings)(?:@[\d.^~]*\d|\/[\w/]+(?:\.m?js)?)?(?:\.(\w+))?$/
    .exec(library)
    ?.slice(1)
    .join('')

const FACTS = vocabulary('property', {
  changes: {
    defaultValue: ['default', 'required'],
    'default()': ['default'],
    'argChoices choices()': ['choices'],
    'envVar env()': ['env'],
    'helpGroupHeading _helpGroupHeading _default*Group helpGroup()': ['section'],
    'mandatory required makeOptionMandatory()': ['required'],
    'description _description _summary': ['doc'],
    flags: 'all',
    _name: ['name', 'key'],
    'hidden _hidden hideHelp() [] splice() pop() shift() push() unshift()': [],
  },
  harmless: '*',
})

/** A property that commander does not have is the program's own. */
const FIELDS = vocabulary('property of a commander object', {
  changes: {
    'long short negate': ['flag', 'long', 'short', 'key', 'name'],
    'options commands registeredArguments _args': [],
  },
  harmless: '*',
})

export class Commander implements Framework {
  readonly adds = ADDS_ROWS
  readonly facts = FACTS
  readonly reads = /^(?:console|Promise|JSON|Object\.(?!assign|definePropert))|^(?:process\.\w+|assert|expect)\b/
  private program?: Made

  fields = () => FIELDS
  isWorthFollowing: Framework['isWorthFollowing'] = ({ at }) => concernsCommands(at.source.text)

  /** The `program` that the package exports. */
  global(name: string, at: Place, tracer: Tracer): Made | undefined {
    if (exportOf(name) !== '' && exportOf(name) !== 'program') return undefined
    this.program ??= Object.assign(tracer.make('command', at, ['flags', 'commands']), {
      guards: [],
      aliases: [['program']],
    })
    return this.program
  }

  create(name: string, at: Place, tracer: Tracer): Made | undefined {
    const role = /^(?:Command|Option|Argument)$/.exec(exportOf(name) ?? '')?.[0].toLowerCase()
    return role ? tracer.make(role, listOf(at), role === 'command' ? ['flags', 'commands'] : []) : undefined
  }

  call: Framework['call'] = (call, tracer) => {
    const made = this.create(call.name.replace(/\.create(?=[A-Z])/, '.'), call.at, tracer)
    return made && this.method(made, { ...call, name: 'constructor' }, tracer)
  }

  method: Framework['method'] = (self, call, tracer) => {
    if (self === this.program && /^(?:Command|Option|Argument)$/.test(call.name))
      return this.call({ ...call, name: `commander.${call.name}` }, tracer)
    return (self.role === 'command' ? callOnCommand : callOnFlag)(self, call, tracer)
  }

  field: Framework['field'] = (self, name, at, tracer) => {
    if (self.role !== 'command') return undefined
    if (self === this.program && name === 'program') return self
    if (self === this.program && /^(?:Command|Option|Argument|create[A-Z]\w+)$/.test(name))
      return { ...unknown(at), library: `commander.${name}` }
    if (name === 'parent') return self.parent
    if (/^(?:options|registeredArguments|_args)$/.test(name)) return takenFrom(self, at)
    if (name !== 'commands') return undefined
    if (self.gaps.commands.length > 0) return takenFrom('any', at)
    const items = self.commands.map(({ value, guards }) => ({ value, guards: beyond(guards, self.guards) }))
    return { ...tracer.list(at), items }
  }

  /** A row added to what may be any command: `getProgram().option('--x')`. */
  stray: Framework['stray'] = ({ name, args, at }, _, tracer) => {
    const isOption = /^(?:option|requiredOption)$/.test(name) && (textIn(args[0]) ?? '-').startsWith('-')
    const gap = { ...listOf(at), reason: `"${name}" is called on something that can't be followed` }
    if (isOption || /^(?:argument|addOption|addArgument)$/.test(name)) tracer.strays.flags.push(gap)
    if (/^(?:command|addCommand)$/.test(name) && args.length > 0) tracer.strays.commands.push(gap)
    return undefined
  }

  /** A parameter that a function adds rows to is some caller's command. */
  borrow: Framework['borrow'] = ({ whole: node, target, value: fallback }, callable, tracer) => {
    // `program = new Command()` is there for tests to replace.
    if (fallback && /^new (?:\w+\.)?Command\b/.test(fallback.text)) return tracer.evaluate(fallback)
    const [at, name] = [{ source: callable.source, node }, target.text]
    const isUsed = /^\w+$/.test(name) && new RegExp(`\\b${name}\\s*${ADDS_ROWS.source}`).test(textOf(callable))
    if (!isUsed && !/^(?:\w+\.)?Command$/.test(textOf(annotationOf(at)))) return undefined
    const command = tracer.make('command', at, ['flags', 'commands'], { borrowed: truth(at) })
    return tracer.name(command, tracer.language.pathOf(callable))
  }
}
