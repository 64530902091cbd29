// Why an item that names no row may be right all the same. Such items go into the request, as `extra`.

import { lazy } from '../../grammars/model/lazy.js'
import { escapeRegExp } from '../../grammars/model/regexp.js'
import { isFlag, type Lead, leadOfCode } from '../names/lead.js'
import type { Reference } from './assign.js'
import type { Setting } from './finding.js'
import { hasUnreadFlags } from './listing.js'
import { pairWith } from './naming.js'
import type { Scope } from './scope.js'
import { isDistinctive, isVariable, nameOf, prefixesOf } from './spelling.js'

/** A phrase, or a name that stands for many: `cache.*`, `header.my-name`. */
const PATTERN = /[\s*<{]|[._](?:custom|my|your|foo|xxx)/i
/** Flags and commands that need no declaration. */
const ADDED_BY_LIBRARIES = /^-*(?:help(?:-\w+)?|version|(?:install-|show-|shell-)?completions?)$/
const SIGNS = /[^\w]/g
const RETIRED =
  /\b(?:deprecated|obsolete|removed (?:in|since|as of)|has been removed|no longer (?:used|supported)|no effect|renamed to)\b|[(*_]removed\b|~~/i

/** Decides whether an item that a guard reports has really left the code. */
export function createGoneTest(
  { groups, match }: Reference,
  { listed, isSelection }: Scope,
  { page, sources, markdown, newPage }: Setting,
): (text: string) => boolean {
  const { prefix } = match.naming
  const files = new Set(match.listing.rows.map(({ file }) => file))
  const starts = [...match.spelled.values()].filter((name) => /[._-]$/.test(name))
  // A word in plain text is only taken for a name where the page spells the others just as the source does.
  const isLiteral = [...match.pairs.keys()].every(
    (lead) => listed.has(nameOf(lead)) || listed.has(lead.head) || isFlag(lead.head),
  )
  // Beside "And" and "Or", the heading "Multi-level" is only a heading.
  const signs = new Set([...match.pairs.keys()].flatMap((lead) => nameOf(lead).match(SIGNS) ?? []))
  const isSpelledAlike = (lead: Lead) => (nameOf(lead).match(SIGNS) ?? []).every((sign) => signs.has(sign))
  const leads = groups
    .flatMap((group) => group.leads)
    .filter((lead) => (isLiteral && !match.listing.isApi) || lead.style === 'code' || /[_-]/.test(nameOf(lead)))
    .filter((lead) => lead.style === 'code' || isSpelledAlike(lead))
  // The guard also sees other lists that appear between the reference's parts.
  const own = new Set(leads.flatMap((lead) => [nameOf(lead), lead.text]))

  // A library may add a flag or read a variable, and a test that passes it would fail if it were gone.
  const mayBeInTests = /^(?:call|cli_flag|env_var)$/.test(match.listing.draft.query ?? '')
  const isStillThere = (name: string) =>
    (prefix && name.startsWith(prefix) ? [name, name.slice(prefix.length)] : [name]).some((one) =>
      sources.mentions(one, page, files, mayBeInTests),
    )
  // Among `APP_*`, `AWS_REGION` is read by a library.
  const [family = ''] = prefixesOf([...match.pairs.keys()].map(nameOf).filter(isVariable))
  // Where the page also lists things from elsewhere, a common word may be one more of those.
  const hasOthers = lazy(() => {
    const { pairs } = pairWith(leads, match.listing, match.naming)
    return leads.some((lead) => !pairs.has(lead) && isStillThere(nameOf(lead)))
  })

  // Beside settings or calls, a common word may be read in a way that doesn't name it, like the `port` of a URL.
  const isChoice = /^(?:enum_variant|cli_flag|subcommand)$/.test(match.listing.draft.query ?? '')

  const { draft } = match.listing
  const areFlags =
    draft.query === 'cli_flag' ||
    /flag|opt|arg/i.test(`${draft.of ?? ''} ${draft.symbol ?? ''}`) ||
    leads.some((lead) => isFlag(nameOf(lead)))
  const mayBeAdded = lazy(() => areFlags && hasUnreadFlags(newPage(), draft))

  return (text) => {
    const name = nameOf(leadOfCode(text))
    return (
      own.has(text) &&
      !ADDED_BY_LIBRARIES.test(name.slice(prefix?.length)) &&
      !PATTERN.test(name) &&
      // The code puts these names together, so one with another start is made elsewhere.
      name.startsWith(prefix ?? '') &&
      (match.listing.draft.query === 'enum_variant' || name.startsWith(family)) &&
      !starts.some((start) => name.startsWith(start)) &&
      !isRetired(name, markdown) &&
      !isStillThere(name) &&
      (isDistinctive(name) || (isChoice && !isSelection && !hasOthers())) &&
      !mayBeAdded()
    )
  }
}

/** Whether the page itself says that an item is no more, in the item's line or in the few that follow a heading. */
function isRetired(name: string, markdown: string): boolean {
  const lines = markdown.split(/\r\n?|\n/)
  const pattern = new RegExp(`${escapeRegExp(name)}(?![\\w-])`)
  return lines.some((line, at) => {
    if (!pattern.test(line)) return false
    const below = line.startsWith('#')
      ? lines
          .slice(at + 1, at + 5)
          .join('\n')
          .split(/^#/m)[0]
      : ''
    return RETIRED.test(`${line}\n${below}`.replaceAll(name, ''))
  })
}
