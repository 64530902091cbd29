import yargs from 'yargs'

const logging = { verbose: { alias: 'v', type: 'count', describe: 'Say more' }, log: { type: 'string' } }

function burners(parser) {
  for (const name of ['top', 'bottom']) parser.option(name, { type: 'boolean', describe: `The ${name} burner` })
  return parser
}

const cool = { command: 'cool [minutes]', describe: 'Let it cool', builder: burners, handler() {} }

export const kiln = (argv) =>
  yargs(argv)
    .scriptName('kiln')
    .option('glaze', { alias: 'g', choices: ['ash', 'salt'], default: 'ash', description: 'Which glaze' })
    .option('probe', { hidden: true })
    .number('heat')
    .default({ heat: 900 })
    .describe('heat', 'How hot')
    .command('fire <pot>', 'Fire the pots', (fire) => {
      fire.options(logging).positional('pot', { describe: 'Which pot', type: 'string' })
      fire.option('cone', { type: 'number', demandOption: true })
      fire.command(['again', 'twice'], 'Once more', { times: { default: 2 } })
    })
    .command(cool)
    .command('debug', false, { core: {} })
    .strict()
