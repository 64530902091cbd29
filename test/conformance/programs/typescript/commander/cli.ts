import { Argument, Command, createOption, Option } from 'commander'
import { GlazeCommand } from './commands/glaze.js'
import * as commands from './commands/index.js'
import { Fuel, LEVELS, LIMITS, NAME } from './values.js'

const collect = (value: string, earlier: string[]) => [...earlier, value]
const rounded = (digits: number) => (text: string) => Number(Number(text).toFixed(digits))

export const program = new Command()
program.name(NAME).description('Runs a kiln').version('1.2.3', '-v, --version', 'Print the version')

program
  .option('-c, --config <path>', `Where ${NAME} finds its settings`, `./${NAME}.json`)
  .option('--max-heat <degrees>', 'The ceiling', Number, LIMITS.heat * 2)
  .option('--ramp <rate>', 'Degrees ' + 'a minute', rounded(1))
  .option('-t|--tag <tag...>', 'Labels', collect, [])
  .option('--no-colour', 'Plain output')
  .option('-q', 'Say less', false)
  .option('--ws, --workspace <name>', 'Two long names')
  .requiredOption('-u --user <name>', 'Who fires')
  .requiredOption('--site <name>', 'Where', 'yard')
  .optionsGroup('Fuel:')
  .addOption(new Option('--fuel <kind>', 'What burns').choices(Object.values(Fuel)).default(Fuel.Gas).env('KILN_FUEL'))
  .addOption(createOption('--level [level]').choices(LEVELS).preset('warn').helpGroup('Logging:'))
  .addOption(new Option('--trace').hideHelp())
  .addOption(new Option('--shown').hideHelp(false).makeOptionMandatory())

const dryRun = new Option('-n, --dry-run', 'Change nothing')
function withShared(command: Command, { log = true, noun }: { log?: boolean; noun: string }) {
  if (log) command.option(`--${noun}-log <file>`, `Keep a log of the ${noun}`)
  return command.addOption(dryRun)
}

withShared(program.command('fire <plan>').alias('f').description('Heat up'), { noun: 'firing' })
  .addArgument(new Argument('[cone]', 'How hot').choices(['6', '10']).default('6'))
withShared(program.command('cool').summary('Cool down'), { noun: 'cooling', log: false }).arguments('<from> [to]')
program.command('secret', { hidden: true })

program.commandsGroup('Upkeep:')
for (const part of ['door', 'flue']) program.command(`clean-${part}`).description(`Clean the ${part}`)
for (const [flag, text] of Object.entries({ soot: 'Remove soot', ash: 'Remove ash' })) program.option(`--${flag}`, text)
;[
  { name: 'open', wide: true },
  { name: 'close', wide: false },
].forEach(({ name, wide }) => {
  const command = program.command(name)
  if (wide) command.option('--wide')
})

commands.registerShelves(program)
program.addCommand(commands.report).addCommand(new GlazeCommand())
