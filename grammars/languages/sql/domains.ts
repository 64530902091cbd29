// A domain is a type with a default and constraints, which columns of that type inherit. The catalog keeps a domain as a column.

import { alterColumn } from './alter.js'
import type { Catalog, Column } from './catalog.js'
import { constraintName, readDefinition } from './columns.js'
import type { Cursor } from './cursor.js'

/** Applies `CREATE DOMAIN` or `ALTER DOMAIN`, from after those words. */
export function applyDomain(catalog: Catalog, cursor: Cursor, isNew: boolean): void {
  const name = cursor.path().at(-1)?.toLowerCase() ?? ''
  const domain = catalog.domains.get(name)
  if (isNew) {
    cursor.take('AS')
    const { source, span } = cursor
    catalog.domains.set(
      name,
      readDefinition(catalog, { name, source, span, nameAt: span.startIndex, type: '' }, cursor),
    )
  } else if (domain && cursor.take('RENAME TO')) rename(catalog, domain, cursor.name() ?? '')
  else if (domain && cursor.take('ADD')) {
    constraintName(cursor)
    if (cursor.take('NOT NULL')) domain.notNull = true
  } else if (domain) alterColumn(catalog, domain, cursor)
}

function rename(catalog: Catalog, domain: Column, name: string): void {
  catalog.domains.set(name.toLowerCase(), domain)
  for (const { columns } of catalog.relations)
    for (const column of columns) if (column.domain === domain) column.type = column.type.replace(/[^.]+$/, () => name)
}
