import { code, linkOrReference, reference } from '../../kit/markup/inline.js'
import type { Descriptor, Markup } from '../../model/index.js'
import { R } from './dialect.js'
import { readArms, readConstants, readEnums, readFields, readFunctions, readImports } from './rows.js'
import { resolve } from './variables.js'

const ROXYGEN: Markup = {
  tags: true,
  prepare: (text) =>
    text
      .replace(/^ *@(?:keywords +internal\b.*|noRd\b)/gm, '@internal')
      .replace(/^ *@(?:title|description)\b */gm, '\n')
      .replace(/`r lifecycle::badge\(["']deprecated["']\)`([\s\S]*)/, '$1\n@deprecated')
      .replace(/`r lifecycle::badge\([^()]*\)`/g, ''),
  inline: [
    { pattern: /\\code\{\\link(?:\[[^\]]*\])?\{([^{}]+)\}(?:\(\))?\}/g, read: ([, name = '']) => [reference(name)] },
    { pattern: /\\(?:link(?:\[[^\]]*\])?|url)\{([^{}]+)\}/g, read: ([, target = '']) => [linkOrReference(target)] },
    {
      pattern: /\\href\{([^{}]+)\}\{([^{}]+)\}/g,
      read: ([, url = '', label = ''], parse) => [linkOrReference(url, parse(label))],
    },
    { pattern: /\\(?:code|pkg|file|env|samp|var|eqn)\{([^{}]*)\}/g, read: ([, text = '']) => [code(text)] },
    {
      pattern: /\\(emph|strong|bold)\{([^{}]*)\}/g,
      read: ([, tag, text = ''], parse) => [{ type: tag === 'emph' ? 'emphasis' : 'strong', children: parse(text) }],
    },
    { pattern: /\[([\w.:]+)\(\)\](?![([])/g, read: ([, name = '']) => [reference(name, [code(`${name}()`)])] },
  ],
}

export default {
  title: 'R',
  extensions: ['r'],
  filenames: ['.Rprofile'],
  shebangs: ['Rscript'],
  grammar: 'r',
  comments: {
    nodes: ['comment'],
    line: ["#'", '#'],
    doc: /^#'/,
    ignore: /^#\s*(?:nocov|styler:)/,
    heading: /^#+ +([^\s#=-].*?) *[-=#]{4,}$/,
    commentedOut: /^[\w.]+ *<- /,
    markup: ROXYGEN,
  },
  locals: ['function_definition'],
  openers: {
    enum_variant: /<-|=/,
    constant: /<-|=/,
    field: /Class\b/,
    function: /\bfunction\b/,
    import: /\b(?:library|require|requireNamespace|source)\b/,
  },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    function: readFunctions,
    import: readImports,
  },
  arms: readArms,
  dialect: R,
  resolve,
} satisfies Descriptor
