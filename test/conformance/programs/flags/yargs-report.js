// Reads each command's help. A command also shows its parents' options, which a table leaves to them.
import { kiln } from './yargs-cli.js'

const report = { flags: {}, commands: {} }

async function visit(path, inherited) {
  const help = await kiln(path.slice(1)).wrap(null).getHelp()
  const section = (title) => (new RegExp(`^${title}:\\n((?:  .*\\n?)+)`, 'm').exec(help)?.[1] ?? '').match(/\S.*/g) ?? []
  const own = []
  for (const line of [...section('Positionals'), ...section('Options')]) {
    const [, short, name, text] = /^(?:(-\w), )?(\S+) *(.*)/.exec(line)
    const required = text.includes('[required]')
    const flag = name.startsWith('-') ? name : required ? `<${name}>` : `[${name}]`
    const tag = (label) => new RegExp(`\\[${label}: (.*?)\\]`).exec(text)?.[1].replaceAll('"', '')
    const comment = text.replace(/ *\[.*/, '')
    own.push(name)
    if (!inherited.includes(name))
      report.flags[`${path.join(' ')} ${flag}`] = {
        short: short ?? '',
        comment,
        required: required ? 'yes' : '',
        default: tag('default') ?? '',
        choices: tag('choices') ?? '',
      }
  }
  // Help lists only the positionals that `.positional` describes.
  for (const usage of help.split('\n')[0].match(/\[\w+\]/g) ?? [])
    if (usage !== '[command]') report.flags[`${path.join(' ')} ${usage}`] ??= {}
  for (const line of section('Commands')) {
    const [usage, comment] = line.split(/ {2,}/)
    const name = usage.split(' ')[path.length]
    report.commands[[...path, name].join(' ')] = { comment }
    await visit([...path, name], [...inherited, ...own])
  }
}

await visit(['kiln'], ['--help', '--version'])
console.log(JSON.stringify(report))
