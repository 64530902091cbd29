import { listOf, oneOf, toggle, word } from './shapes.js'

const names = listOf(word('name'))

/** What a part of a recipe has where it describes a command-line library. */
export const COMMAND_KEYS = {
  is: {
    shape: oneOf('command', 'flag', 'group'),
    help: 'What the part finds: a `command`, a `flag` (or positional), or a `group` whose flags count as those of the command that holds it.',
  },
  library: { shape: word('name'), help: 'Parts with the same `library` work together.' },
  version: {
    shape: listOf(word('version')),
    help: "The part is only for these major versions of the `library`, as the project's Cargo.toml gives them.",
  },
  annotation: {
    shape: names,
    help: 'Like `of`, for annotations and attributes. The enclosing class or method is the command.',
  },
  method: { shape: names, help: 'Methods of a command that make one, as in `app.Flag(…)`.' },
  entries: {
    shape: toggle,
    help: 'Each entry of a map that a command holds makes one, with its key as `arg.0` and its value as `arg.1`. So does each row of a table.',
  },
  base: { shape: names, help: 'A class that extends one of these is a command.' },
  global: {
    shape: names,
    help: "Names for the library's own program, as in `kingpin.Flag(…)`. Calling one makes a new program.",
  },
  type: { shape: names, help: 'A parameter of this type is a command, where no other is seen to be passed to it.' },
  holds: {
    shape: names,
    help: 'The fields that lead to its flags and subcommands, or to a function that is called with the command.',
  },
  setup: {
    shape: names,
    help: "The methods of a command's class that set it up through `this`. `new` is the constructor.",
  },
  collected: {
    shape: toggle,
    help: 'These commands are the subcommands of a program that the code does not spell out.',
  },
  keyed: {
    shape: toggle,
    help: 'The first argument may be a list or a map of keys, and calls about one key make one row.',
  },
  returns: {
    shape: oneOf('itself', 'receiver', 'other'),
    help: 'What the call gives: `itself` (the default), its `receiver`, or something `other`.',
  },
  ends: { shape: names, help: 'Harmless methods that end a chain, since they give something else.' },
  harmless: {
    shape: names,
    help: 'Arguments, properties and methods that change no cell, and functions that it may be passed to.',
  },
  unread: { shape: names, help: 'Calls that add subcommands in a way that is not followed.' },
}
