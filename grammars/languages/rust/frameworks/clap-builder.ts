// clap's builder, where a derive or a hand-written `impl Args` uses it. Attributes have no tree, so chains are text.

import { optionFacts, positionalFacts } from '../../../kit/rows/commands.js'
import { allDoubts, doubtAt } from '../../../kit/rows/vocabulary.js'
import { splitList } from '../../../kit/syntax/arguments.js'
import { fieldAt, textOf } from '../../../kit/syntax/places.js'
import type { Doubt, Member, Place } from '../../../model/index.js'
import { either, plainText, stringOf } from '../../../model/values.js'
import { declaredIn, implsOf, lastSegment } from '../crate/paths.js'
import type { Option } from '../syntax/attributes.js'
import { findOption, unchain } from '../syntax/attributes.js'
import { childrenOf, nameOf, onlyExpression } from '../syntax/item.js'
import type { Mutations } from './clap-argument.js'
import { argumentDoubts, headingIn, isSwitch } from './clap-argument.js'
import { listedChoices } from './clap-choices.js'
import { clapOptions, givenValues, optionText, switchIn } from './clap-names.js'

/** The arguments of a hand-written `impl Args` whose `augment_args` is one chain of `.arg(Arg::new(…)…)`. */
export function builtArguments(type: Place, heading: string | undefined): Member[] | undefined {
  const [augment] = implsOf(type)
    .filter((impl) => lastSegment(fieldAt(impl, 'trait')) === 'Args')
    .flatMap((impl) => declaredIn(impl, 'augment_args'))
  const members: (Member | undefined)[] = []
  for (let call = onlyExpression(fieldAt(augment, 'body')); call?.node.type !== 'identifier'; ) {
    const callee = fieldAt(call, 'function')
    const method = textOf(fieldAt(callee, 'field'))
    const [argument] = childrenOf(fieldAt(call, 'arguments'))
    if (method === 'arg' && argument) members.unshift(readBuilt(textOf(argument), argument, heading))
    else if (!/^(?:groups?|about|long_about|after_help|after_long_help|next_display_order)$/.test(method))
      return undefined
    call = fieldAt(callee, 'value')
  }
  return members.every((member) => member !== undefined) ? members : undefined
}

/** The row of `Arg::new(…)…`; nothing for any other expression. */
export function readBuilt(
  expression: string,
  place: Place,
  heading: string | undefined,
  later: Mutations = () => [],
): Member | undefined {
  const { start, calls } = unchain(expression)
  const id = /^(?:[\w:]+::)?Arg::(?:new|with_name)\((.*)\)$/s.exec(start)?.[1]
  if (!id) return undefined
  const name = plainText(place.source.evaluate(id, place.node))
  const options = [...calls, ...later([name])]
  const text = (option: string) => optionText(place, options, option)
  const [short, long] = ['short', 'long'].map(text)
  const required = switchIn(place, options, 'required') ?? false
  const ownHeading = findOption(options, 'help_heading')
  const valueName = text('value_name') ?? name
  return {
    source: place.source,
    node: place.node,
    name,
    ...(short || long
      ? optionFacts(short ? [`-${short}`] : [], long ? [`--${long}`] : [])
      : positionalFacts(valueName, required)),
    placeholder: isSwitch(options) ? undefined : valueName,
    env: text('env'),
    required,
    default: either(givenValues(place, options, 'default_value')),
    choices: listedChoices(place, options),
    hidden: switchIn(place, options, 'hide') ?? false,
    section: (ownHeading ? headingIn(place, ownHeading) : heading) ?? '',
    doc: text('help') ?? text('long_help') ?? '',
    doubts: allDoubts(
      argumentDoubts(place, options),
      findOption(options, 'default_values') &&
        doubtAt(place, 'the clap option "default_values" is not read', ['default']),
    ),
  }
}

/** The expressions of `arg(…)` and `args([…])` on a command. */
export const addedArguments = (options: Option[]): string[] =>
  options.flatMap(({ name, text }) => {
    const listed = name === 'args' ? /^&?\[(.*)\]$/s.exec(text)?.[1] : undefined
    return listed !== undefined ? splitList(listed) : name === 'arg' || name === 'args' ? text : []
  })

/** What `mut_arg("id", |arg| arg.hide(true))` on these commands adds to an argument's own options. */
export function mutationsBy(commands: Place[]): Mutations {
  const all = commands.flatMap((command) =>
    clapOptions(command)
      .filter(({ name }) => name === 'mut_arg')
      .map(({ text, when }) => {
        const [id = '', closure = ''] = splitList(text)
        const [, parameter, block, body = block ?? ''] = /^\|\s*(\w+)[^|]*\|\s*(?:\{(.*)\}|(.*))$/s.exec(closure) ?? []
        const { start, calls } = unchain(body)
        const target = stringOf(command.source.evaluate(id, command.node))
        // No vocabulary of arguments has `mut_arg`, so what can't be read becomes a doubt.
        const options = target !== undefined && start === parameter ? calls : [{ name: 'mut_arg', text }]
        return { target, options: options.map((option) => ({ ...option, when })) }
      }),
  )
  return (ids) => all.flatMap(({ target, options }) => (target === undefined || ids.includes(target) ? options : []))
}

/** `Cli::command().arg(…).get_matches()`: a function that changes the derived command and then parses with it. */
export function changesAfterDerive(type: Place): Doubt[] {
  const { source } = type
  const call = `${nameOf(type)}::command()`
  const functions = source.text.includes(call) ? source.root.descendantsOfType('function_item') : []
  return functions
    .filter(
      ({ text }) =>
        text.includes(call) &&
        text.includes('get_matches') &&
        /\.(?:args?|mut_args?|(?:mut_)?subcommands?)\([^)]/.test(text),
    )
    .map((node) => doubtAt({ source, node }, `the builder changes "${call}"`, []))
}
