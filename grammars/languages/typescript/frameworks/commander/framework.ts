import { type Made, scalar, textOf as textIn, unknown } from '../../../../kit/flow/trace/abstract-values.js'
import type { Framework } from '../../../../kit/flow/trace/parts.js'
import type { Tracer } from '../../../../kit/flow/trace/tracer.js'
import { vocabulary } from '../../../../kit/rows/vocabulary.js'
import { fieldAt, textOf } from '../../../../kit/syntax/places.js'
import type { Place } from '../../../../model/index.js'
import { boolean } from '../../../../model/values.js'
import { annotationOf } from '../../syntax.js'
import { callOnCommand, callOnFlag } from './api.js'
import { ADDS_ROWS, concernsCommands } from './signs.js'

/** The name of an export of commander; empty for the package itself. */
const exportOf = (library: string) =>
  /^(?:npm:)?(?:commander|@commander-js\/extra-typings)(?:@[\d.^~]*\d|\/[\w/]+(?:\.m?js)?)?(?:\.(\w+))?$/
    .exec(library)
    ?.slice(1)
    .join('')

const FACTS: Framework['facts'] = {
  ...{ defaultValue: ['default', 'required'], argChoices: ['choices'], envVar: ['env'], helpGroupHeading: ['section'] },
  ...{ hidden: [], mandatory: ['required'], required: ['required'], description: ['doc'], flags: 'all' },
  ...{ _name: ['name', 'key'], _description: ['doc'], _summary: ['doc'], _helpGroupHeading: ['section'], _hidden: [] },
  ...{ _defaultOptionGroup: ['section'], _defaultCommandGroup: ['section'] },
  // Methods, for what is taken out of `options` or `commands`.
  ...{
    'default()': ['default'],
    'choices()': ['choices'],
    'env()': ['env'],
    'hideHelp()': [],
    'makeOptionMandatory()': ['required'],
  },
  ...{
    'helpGroup()': ['section'],
    '[]': [],
    'splice()': [],
    'pop()': [],
    'shift()': [],
    'push()': [],
    'unshift()': [],
  },
}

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
    return role
      ? tracer.make(role, fieldAt(at, 'arguments') ?? at, role === 'command' ? ['flags', 'commands'] : [])
      : undefined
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
    if (/^(?:options|registeredArguments|_args)$/.test(name)) return { ...unknown(at), from: self }
    if (name !== 'commands') return undefined
    if (self.gaps.commands.length > 0) return { ...unknown(at), from: 'any' }
    const items = self.commands.map(({ value, guards }) => ({
      value,
      guards: guards.filter((guard) => !self.guards.includes(guard)),
    }))
    return { ...tracer.list(at, textOf(at)), items }
  }

  /** A row added to what may be any command: `getProgram().option('--x')`. */
  stray: Framework['stray'] = ({ name, args, list }, _, tracer) => {
    const isOption = /^(?:option|requiredOption)$/.test(name) && (textIn(args[0]) ?? '-').startsWith('-')
    const gap = { ...list, reason: `"${name}" is called on something that can't be followed` }
    if (isOption || /^(?:argument|addOption|addArgument)$/.test(name)) tracer.strays.flags.push(gap)
    if (/^(?:command|addCommand)$/.test(name) && args.length > 0) tracer.strays.commands.push(gap)
    return undefined
  }

  /** A parameter that a function adds rows to is some caller's command. */
  borrow: Framework['borrow'] = ({ node, pattern, fallback }, callable, tracer) => {
    // `program = new Command()` is there for tests to replace.
    if (fallback && /^new (?:\w+\.)?Command\b/.test(fallback.text)) return tracer.evaluate(fallback)
    const [at, name = ''] = [{ source: callable.source, node }, pattern?.text]
    const isUsed = /^\w+$/.test(name) && new RegExp(`\\b${name}\\s*${ADDS_ROWS.source}`).test(textOf(callable))
    if (!isUsed && !/^(?:\w+\.)?Command$/.test(textOf(annotationOf(at)))) return undefined
    const command = tracer.make('command', at, ['flags', 'commands'], { borrowed: scalar(at, boolean(true)) })
    return tracer.name(command, tracer.language.pathOf(callable))
  }
}
