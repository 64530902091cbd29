import { optionFacts, positionalFacts } from '../../../kit/rows/commands.js'
import { fieldAt, textOf } from '../../../kit/syntax/places.js'
import type { Member, Place } from '../../../model/index.js'
import { either } from '../../../model/values.js'
import { declaredIn, implsOf, lastSegment } from '../crate/paths.js'
import { findOption, type Option } from '../syntax/attributes.js'
import { childrenOf, onlyExpression } from '../syntax/item.js'
import { headingIn, listedChoices } from './clap-argument.js'
import { applying, optionText, switchIn } from './clap-names.js'

/** The methods of a command that add no argument and change none. */
const HARMLESS = /^(?:groups?|about|long_about|after_help|after_long_help|next_display_order)$/

interface Call {
  name: string
  args: Place[]
}

/** `a.b(c).d()` is `a`, and the calls of `b` and `d`. */
function unchain(expression: Place): { start: Place; calls: Call[] } {
  const calls: Call[] = []
  for (let start = expression; ; ) {
    const callee = fieldAt(start, 'function')
    const [method, receiver] = [fieldAt(callee, 'field'), fieldAt(callee, 'value')]
    if (!method || !receiver) return { start, calls }
    calls.unshift({ name: textOf(method), args: childrenOf(fieldAt(start, 'arguments')) })
    start = receiver
  }
}

/** The arguments of a hand-written `impl Args` whose `augment_args` is one chain of `.arg(Arg::new(…)…)`. */
export function builtArguments(type: Place, heading: string | undefined): Member[] | undefined {
  const [augment] = implsOf(type)
    .filter((impl) => lastSegment(fieldAt(impl, 'trait')) === 'Args')
    .flatMap((impl) => declaredIn(impl, 'augment_args'))
  const body = onlyExpression(fieldAt(augment, 'body'))
  const chain = body && unchain(body)
  if (chain?.start.node.type !== 'identifier') return undefined
  const members = chain.calls
    .filter(({ name }) => !HARMLESS.test(name))
    .map(({ name, args: [argument] }) => (name === 'arg' && argument ? readBuilt(argument, heading) : undefined))
  return members.every((member) => member !== undefined) ? members : undefined
}

function readBuilt(argument: Place, heading: string | undefined): Member | undefined {
  const { start, calls } = unchain(argument)
  const id = /^(?:clap::)?Arg::new\((.*)\)$/s.exec(textOf(start))?.[1]
  if (!id) return undefined
  const options: Option[] = [
    { name: 'id', text: id },
    ...calls.map(({ name, args }) => ({ name, text: args.map(textOf).join() })),
  ]
  const text = (name: string) => optionText(argument, options, name)
  const [name = '', short, long] = ['id', 'short', 'long'].map(text)
  const required = switchIn(argument, options, 'required') ?? false
  const ownHeading = findOption(options, 'help_heading')
  return {
    ...argument,
    name,
    ...(short || long
      ? optionFacts(short ? [`-${short}`] : [], long ? [`--${long}`] : [])
      : positionalFacts(text('value_name') ?? name, required)),
    env: text('env'),
    required,
    default: either(
      applying(options, 'default_value').map((given) => argument.source.evaluate(given.text, argument.node)),
    ),
    choices: listedChoices(argument, options),
    hidden: switchIn(argument, options, 'hide') ?? false,
    section: (ownHeading ? headingIn(argument, ownHeading) : heading) ?? '',
    doc: text('help') ?? text('long_help') ?? '',
  }
}
