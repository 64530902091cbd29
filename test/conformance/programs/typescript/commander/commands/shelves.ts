import type { Command } from 'commander'

export function registerShelves(parent: Command) {
  const shelves = parent.command('shelf').description('Manage shelves').helpGroup('Stock:')
  shelves.command('add').argument('<names...>', 'What to call them').option('--height <cm>', 'How high', '20')
  shelves.command('list', { isDefault: true }).action(() => console.log(shelves.opts()))
  for (const command of shelves.commands) command.option('--json', 'Print JSON')
}
