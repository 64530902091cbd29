import type { Node } from 'web-tree-sitter'
import type { Place } from '../../../../model/index.js'
import { lookUp } from './flags.js'
import { type CobraCommand, type Frame, newFlagSet, type Thing, textOf } from './things.js'

export const newCommand = (place: Place, fields: Map<string, Thing>): CobraCommand => ({
  kind: 'command',
  source: place.source,
  node: place.node,
  fields,
  flags: newFlagSet(place, '', true),
  persistent: newFlagSet(place, '', true),
  children: [],
  childGaps: [],
  groups: new Map(),
  aliases: [],
})

export function callOnCommand(
  command: CobraCommand,
  method: string,
  args: Thing[],
  node: Node,
  frame: Frame,
): Thing | undefined {
  const flag = lookUp(command.flags, args[0]) ?? lookUp(command.persistent, args[0])
  switch (method) {
    case 'Flags':
    case 'LocalFlags':
      return command.flags
    case 'PersistentFlags':
      return command.persistent
    case 'Flag':
      return flag
    case 'MarkFlagRequired':
    case 'MarkPersistentFlagRequired': {
      // Before a run, neither set sees the other's flags, and cobra only returns an error.
      const marked = lookUp(method === 'MarkFlagRequired' ? command.flags : command.persistent, args[0])
      if (marked) marked.member.required = true
      break
    }
    case 'AddCommand':
      for (const child of args) addCommand(command, child, node, frame)
      break
    case 'RemoveCommand':
      command.children = command.children.filter((child) => !args.includes(child.command))
      break
    case 'AddGroup':
      for (const group of args.filter((thing) => thing.kind === 'instance')) {
        const [id = '', title = ''] = ['ID', 'Title'].map((name) => textOf(group.fields.get(name)))
        command.groups.set(id, title.replace(/:$/, ''))
      }
  }
  return undefined
}

/** The first word of `Use`; the rest of it may well be computed. */
export function nameOf({ fields }: CobraCommand): string | undefined {
  const use = fields.get('Use')
  const start = use?.kind === 'scalar' ? /^([^\s`]+) /.exec(use.prose ?? '')?.[1] : undefined
  return textOf(use)?.split(' ')[0] ?? start
}

function addCommand(parent: CobraCommand, child: Thing, node: Node, { source, looping, conditions }: Frame): void {
  if (child.kind === 'command') child.adopted = true
  if (child.kind === 'command' && !looping) parent.children.push({ command: child, conditions })
  else
    parent.childGaps.push({
      reason: looping ? 'Commands are added in a loop' : 'A command is added that was not found',
      source,
      node,
    })
}
