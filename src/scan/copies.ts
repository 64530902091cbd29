// Code often has a reference's names twice: where they are declared, and in something derived from that, such as a
// type for the parsed flags or a map of defaults. A guard on the copy would miss what changes in the declaration.
import { basename, extname } from 'pathe'
import { isFlag, type Lead } from '../names/lead.js'
import { foreignPart, isCompletion } from './roles.js'
import type { SourceFile, SourceIndex } from './source-index.js'
import { keyOf, nameOf } from './spelling.js'
import type { Match } from './strength.js'
import type { Topic } from './topic.js'

/** As in `BuildArgs` and `ParsedOptions`. */
const PARSED_ARGUMENTS = /(?:Args|Kwargs|Namespace)$|(?:^|\.)Parsed[A-Z]/

/** Calls that look for a name or wait for it, and so use what is declared elsewhere. */
const USES_NAME =
  /(?:^|\.)(?:(?:get|has|set)attr|pop|remove|delete|on|once|off|\w+Listener|has|contains(?:_?Key)?|includes|equals|starts_?With)$/i

const isMostly = <T>(items: T[], test: (item: T) => boolean, share = 0.8) =>
  items.filter(test).length > items.length * share

export function isSecondCopy(match: Match, { language, path }: SourceFile, topic: Topic, index: SourceIndex): boolean {
  const { naming, pairs, listing } = match
  const { query, symbol = '', of = '' } = listing.draft
  const leads = [...pairs.keys()]
  const names = leads.map(nameOf)
  const isRecord = query === 'field' || query === 'config_key'
  const isLiteral = query === 'entry' || query === 'enum_variant'
  const filesWith = (name: string) =>
    index.holding(keyOf(name)).filter((file) => file.language === language && !foreignPart(file.path, topic.page))

  /** The page has the type `BodyFilter`, and the row is a field or method `bodyFilter`. */
  function isNamedAfterType(lead: Lead): boolean {
    const name = nameOf(lead)
    if (!/^[A-Z]/.test(name) || pairs.get(lead)?.[0]?.declared === name) return false
    return filesWith(name).some(({ path }) => basename(path, extname(path)) === name)
  }

  if (USES_NAME.test(String(of)) && !names.some(isFlag)) return true
  if (isLiteral && isCompletion(path) && topic.interestInName(path) === 0) return true
  // A private class with the documented methods wraps or imitates the public one.
  if (query === 'function' && /^_/.test(String(symbol))) return true
  // Where the code has `APP_PORT` in full, that is the source, and not a field `port` which is read from it.
  if (naming.prefix?.endsWith('_')) return isMostly(names, (name) => filesWith(name).length > 0)
  // The class `ListAll` may well run the command `ls`.
  if (naming.prefix?.endsWith(' ') && listing.isApi) return true
  if (isRecord && PARSED_ARGUMENTS.test(String(symbol)) && topic.interestIn(String(symbol)) === 0) return true
  if ((isRecord || query === 'function') && isMostly(leads, isNamedAfterType, 0.5)) return true
  if (isMostly([...pairs.values()].flat(), (row) => row.isForwarded)) return true
  // The page describes methods, and these are only their names.
  if (isLiteral && !listing.isApi && isMostly(leads, ({ head }) => /\w\(/.test(head))) return true
  // Where the code has `--log-level` as a string, a field or key `logLevel` only holds what was parsed.
  const mayHoldFlags = (isRecord || naming.case !== undefined) && isMostly(names, isFlag)
  return mayHoldFlags && isMostly(names, (flag) => index.hasFlag(filesWith(flag), flag))
}
