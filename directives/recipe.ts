import { COMMAND_KEYS } from './command-keys.js'
import { regex } from './definitions.js'
import { OPTIONS, type Options } from './options.js'
import { Fault } from './problem.js'
import { type InputOf, isMap, listOf, type OutputOf, readEntries, refuse, type Shape, word } from './shapes.js'

/** What a part of a recipe has beside the options of a fence. */
export const RECIPE_KEYS = {
  language: { shape: listOf(word('language')), help: 'The part is only for files in these languages.' },
  mentions: {
    shape: listOf(word('text'), false),
    help: "The part is only for files whose text contains one of these, such as a library's import path.",
  },
  name_match: {
    shape: regex,
    help: 'For `call`: a `/regex/`. Each match in the first argument is a row, with the match or its first group as `arg.0`. An argument that comes from input gives no row and no problem.',
  },
}

type PartInput = Omit<InputOf<typeof OPTIONS>, 'file' | 'language'> &
  InputOf<typeof RECIPE_KEYS> &
  InputOf<typeof COMMAND_KEYS>

/** A request without `file`, or a list of them whose rows make one table. */
export type Recipe = PartInput | PartInput[]

export type RecipePart = Omit<Options, 'file' | 'language'> &
  OutputOf<typeof RECIPE_KEYS> &
  OutputOf<typeof COMMAND_KEYS>

const part: Shape<PartInput, RecipePart> = {
  read(value, at, faults) {
    if (!isMap(value)) refuse(at, 'a request without "file"', value)
    if (value.file !== undefined)
      throw new Fault(
        'invalid-fence',
        'A recipe has no "file". Remove it: the fence that uses the recipe names the files.',
        at,
      )
    if (value.is !== undefined) {
      if (!/(?:^|\.)cli_flag(?:\.\d+)?$/.test(at))
        throw new Fault('invalid-fence', 'A part with "is" describes commands. Move it to the recipe "cli_flag".', at)
      const keys = { of: OPTIONS.of, fields: OPTIONS.fields, ...RECIPE_KEYS, ...COMMAND_KEYS }
      return readEntries(keys, value, { noun: 'key', prefix: `${at}.`, faults })
    }
    if (value.query === undefined && value.pattern === undefined)
      throw new Fault('invalid-fence', `"${at}" needs a "query" or a "pattern", such as "query": "call".`, at)
    return readEntries({ ...OPTIONS, ...RECIPE_KEYS }, value, { noun: 'option', prefix: `${at}.`, faults })
  },
}

export const recipe: Shape<Recipe, RecipePart[]> = listOf(part, false)
