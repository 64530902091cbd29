// What a request gives, as plain data that outlives the syntax trees.
import { readRequest } from '../../directives/options.js'
import { attempt, type Fault } from '../../directives/problem.js'
import type { Member } from '../../grammars/model/index.js'
import type { Page } from '../page/page.js'
import type { Built } from '../table/build.js'
import { ownersOf } from '../table/naming.js'
import { described, type Row } from '../table/row.js'
import { type Draft, requestOf } from './draft.js'

export interface Listed {
  /** What `include` and `exclude` call it. */
  id: string
  /** By field, all that the docs may call it. */
  names: Record<string, string>
  owners: string[]
  file: string
  /** Deprecated or private, so the docs are right to leave it out. */
  isMinor: boolean
}

export interface Listing {
  draft: Draft
  rows: Listed[]
  /** The rows are functions, classes or exports, of which docs describe only those meant for users. */
  isApi: boolean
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
  const isExport = ({ name, expression = '' }: Member) =>
    expression === name || /^(?:async |function\b|\(.*\) *=>)/.test(expression)
  const isApi =
    /^(?:function|class)$/.test(draft.query ?? '') ||
    (draft.query === 'entry' && members.filter(isExport).length * 2 > members.length)

  const rows = [...rowOf.values()].map((row): Listed => {
    const { name, key, long } = row.member
    const { deprecated, visibility = '' } = described(row)
    const names = naming.flatMap((field) => {
      const datum = read(field, row)
      return datum && (field !== 'value' || datum.value?.kind === 'string') ? [[field, datum.text]] : []
    })
    const isPrivate =
      /^(?:private|protected|internal|fileprivate|package|pub\()/.test(visibility) &&
      !/^(?:config_key|cli_flag)$/.test(draft.query ?? '')
    const saysSo =
      /\b(?:deprecated|obsolete|internal(?:ly)?|unused|not used|no longer|do not use|testing|for tests|legacy|undocumented|reserved|hidden)\b/i
    return {
      id: long ?? key ?? name,
      names: Object.fromEntries(names),
      owners: ownersOf(row),
      file: read('file', row)?.text ?? '',
      isMinor: deprecated !== undefined || isPrivate || saysSo.test(read('summary', row)?.text ?? ''),
    }
  })
  // A string that was cut from a source keeps all of that source in memory.
  return { draft, rows: structuredClone(rows), isApi }
}
