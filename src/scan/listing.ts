// What a request gives, as plain data that outlives the syntax trees.
import { readRequest } from '../../directives/options.js'
import { attempt, type Fault } from '../../directives/problem.js'
import type { Member, Source } from '../../grammars/model/index.js'
import type { Page } from '../page/page.js'
import type { Built } from '../table/build.js'
import { ownersOf } from '../table/naming.js'
import { described, type Row } from '../table/row.js'
import { type Draft, requestOf } from './draft.js'

export interface Listed {
  /** What `include` and `exclude` call it. */
  id: string
  /** What the code calls it. */
  declared: string
  /** Each name that the docs may use for the row, by field. */
  names: Record<string, string>
  owners: string[]
  file: string
  isPrivate: boolean
  /** It is deprecated, or its comment says that it is not for users. */
  isRetired: boolean
  hasComment: boolean
  /** It has a default, or is optional. */
  mayBeOmitted: boolean
  /** It is an entry like `size: config.size`, which copies what is declared elsewhere. */
  isForwarded: boolean
}

export interface Listing {
  draft: Draft
  rows: Listed[]
  /** The rows are functions, classes or exports, of which docs describe only those meant for users. */
  isApi: boolean
  /** A map of defaults, or a type that calls itself internal. It is the source only where nothing else fits as well. */
  isSecondChoice: boolean
}

/** The fields that may name a row, the likeliest first. */
const NAMING: Record<string, string[]> = {
  enum_variant: ['name', 'key', 'value'],
  constant: ['name', 'value'],
  field: ['name', 'key'],
  config_key: ['key', 'env', 'name'],
  cli_flag: ['flag', 'env', 'long'],
  subcommand: ['key', 'name'],
  entry: ['name', 'value'],
}

/** The readers leave out the hidden flags of the libraries that they know. Any other call or record has such a field. */
const HIDING = ['arg.hidden', 'arg.Hidden', 'arg.hide', 'chain.hidden', 'chain.Hidden', 'chain.hide', 'chain.hideHelp']
const mentionsHiding = ({ text }: Source) => /\bhid(?:e|den)/i.test(text)

const MOST_HEAD = 400
const DEFAULTS = /(?:^|[._])default|Defaults?$/i
const PRIVATE = /^(?:private|protected|internal|fileprivate|package|pub\()/
const NOT_FOR_USERS =
  /\b(?:deprecated|obsolete|internal(?:ly| use| only)|experimental|unstable|legacy|unused|not used|no longer|do not use|for (?:test|debugg)(?:s|ing)|undocumented|(?:has|have) no effect|not (?:yet )?implemented|backwards? compat\w+|alias (?:of|for)|can(?:no|')t be (?:set|populated|configured))\b|^(?:internal|reserved|hidden|removed)\b(?! (?:server )?error)/i
/** Tags and attributes that keep a member out of generated docs, or out of the help on some builds. */
const HIDDEN = /@(?:internal|private|hidden|ignore|experimental|alpha)\b|:nodoc:|doc\(hidden\)|\bhide *= *(?!false)\S/

/** The request's result, unless it has an error. */
export function answer(page: Page, draft: Draft): Built | undefined {
  const faults: Fault[] = []
  const request = attempt(faults, undefined, () => readRequest(requestOf(draft), faults))
  const { built, errors } = page.answer({ request, faults })
  return errors.length > 0 ? undefined : built
}

export function list(page: Page, draft: Draft): Listing | undefined {
  const built = answer(page, { ...draft, as: 'prose', allow_incomplete: true })
  if (!built) return undefined
  const { fields, rowOf } = built.basis
  const read = (field: string, row: Row) => attempt([], undefined, () => fields.getter(field)(row))
  const members = [...rowOf.values()].map(({ member }) => member)
  // The last part of a nested key names nothing by itself.
  const isNested = new Set(members.map(({ key = '' }) => key.split('.').length)).size > 1
  const naming = (NAMING[draft.query ?? ''] ?? ['name']).filter((field) => field !== 'name' || !isNested)
  const isMostly = (test: (member: Member) => boolean) => members.filter(test).length * 2 > members.length
  const isLiteral = /^(?:entry|enum_variant)$/.test(draft.query ?? '')
  const isApi =
    /^(?:function|class)$/.test(draft.query ?? '') ||
    draft.symbol === '__all__' ||
    ((isLiteral || draft.query === 'config_key') && isMostly(isPassedOn))
  const isAbstract = ({ member: { source, node } }: Row) =>
    draft.query === 'class' &&
    /^[\w ]*\b(?:abstract|interface|trait) /.test(source.text.slice(node.startIndex, node.startIndex + 60))
  const isHidden = (row: Row) =>
    /^(?:call|entry)$/.test(draft.query ?? '') &&
    row.member.source.memo(mentionsHiding) &&
    HIDING.some((field) => /^(?:true|yes)$/i.test(read(field, row)?.text ?? ''))
  // A private field may be a setting, and a private constant may hold a key.
  const hasVisibility = /^(?:field|function|class)$/.test(draft.query ?? '')

  const rows = [...rowOf.values()].map((row): Listed => {
    const { name, key, long, expression = '' } = row.member
    const { deprecated, visibility = '', required } = described(row)
    const comment = read('comment', row)?.text ?? ''
    const names = naming.flatMap((field) => {
      const datum = read(field, row)
      return datum && (field !== 'value' || datum.value?.kind === 'string') ? [[field, datum.text]] : []
    })
    return {
      id: long ?? key ?? name,
      declared: name.replace(/^(?:--?|\$)/, ''),
      names: Object.fromEntries(names),
      owners: ownersOf(row),
      file: read('file', row)?.text ?? '',
      isPrivate: (hasVisibility && PRIVATE.test(visibility)) || isAbstract(row) || isInTest(row) || isHidden(row),
      isForwarded: isLiteral && expression.endsWith(`.${name}`),
      isRetired: deprecated !== undefined || NOT_FOR_USERS.test(comment) || HIDDEN.test(headOf(row.member)),
      hasComment: comment !== '',
      mayBeOmitted: required !== true,
    }
  })
  const [first] = rowOf.values()
  const isSecondChoice =
    (isLiteral && DEFAULTS.test(String(draft.symbol ?? ''))) ||
    (draft.symbol !== undefined && first !== undefined && isCalledInternal(first))
  // A string that was cut from a source keeps all of that source in memory.
  return { draft, rows: structuredClone(rows), isApi, isSecondChoice }
}

/** A member's first line, and the comments and attributes above it, as written. */
function headOf({ source: { text }, node }: Member): string {
  const lineEnd = text.indexOf('\n', node.startIndex)
  const end = Math.min(lineEnd < 0 ? text.length : lineEnd, node.startIndex + MOST_HEAD)
  const lines = text.slice(Math.max(node.startIndex - MOST_HEAD, 0), end).split('\n')
  const start = lines.findLastIndex((line, at) => at < lines.length - 1 && !/^\s*[/*#@[]/.test(line))
  return lines.slice(start + 1).join('\n')
}

function isCalledInternal({ declaration: { name, node, source } }: Row): boolean {
  // From the start of the line, since the comment is above any `export`.
  const span = { startIndex: source.text.lastIndexOf('\n', node.startIndex) + 1, endIndex: node.endIndex }
  return /^(?:\w+ ){0,2}internal\b/i.test(source.doc({ name, node, span, source }).text.trim())
}

/** Whether a program hands its flags to code that can't be read, such as a library that adds its own. */
export function hasUnreadFlags(page: Page, { file }: Draft): boolean {
  return answer(page, { file, query: 'cli_flag', as: 'prose', allow_incomplete: true })?.note !== undefined
}

/** An entry of `{ open, close }` or of a function's own `{ size: options.size }` only hands on what is declared elsewhere. */
function isPassedOn({ name, expression = '', source, node }: Member): boolean {
  const isMethod = source.text.startsWith(`${name}(`, node.startIndex) && source.text[node.endIndex - 1] === '}'
  const isFunction = isMethod || /^(?:async |function\b|\(.*\) *=>)/.test(expression)
  return (
    expression === name ||
    expression.startsWith('require(') ||
    isFunction ||
    (/^[a-z_][\w.]*(?:$| *[|?(])/i.test(expression) && !/^(?:true|false)$/i.test(expression) && source.isLocal(node))
  )
}

const testsStart = ({ path, text }: Source) =>
  path.endsWith('.rs') ? text.search(/^#\[(?:test\]|cfg\(test\)\]\s*mod \w+ \{)/m) : -1

/** Rust keeps its tests at the end of the file that they test. */
function isInTest({ member: { source, node } }: Row): boolean {
  const start = source.memo(testsStart)
  return start >= 0 && node.startIndex > start
}
