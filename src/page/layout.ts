import type { RootContent } from 'mdast'
import type { Request } from '../../directives/options.js'
import { tableNodes } from '../render/mdast.js'
import { sectionNodes } from '../sections/sections.js'
import type { Built } from '../table/build.js'

/** The request with the columns that its layout reads: prose only the first, and sections the comment too. */
export function withLayoutColumns(request: Request): Request {
  const { as, columns } = request
  if (as === 'prose') return { ...request, columns: columns?.slice(0, 1) ?? [{ field: 'name' }], group_by: undefined }
  const lacksComment = as === 'sections' && columns?.every(({ field }) => field !== 'comment' && field !== 'summary')
  return lacksComment && columns ? { ...request, columns: [...columns, { field: 'comment' }] } : request
}

/** What readers get, under a heading of level `depth`. `isPlain`: the output is markdown, which has no ids. */
export function layOut(built: Built, as: Request['as'], depth: number, isPlain: boolean): RootContent[] {
  if (as === 'prose') return []
  return as === 'sections' ? sectionNodes(built, depth, isPlain) : tableNodes(built.tables, as, built.note)
}
