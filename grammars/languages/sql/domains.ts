// A domain is a type with a default and rules of its own, which its columns take on. It is kept as a column.

import { alterColumn } from './alter.js'
import type { Catalog } from './catalog.js'
import { readDefinition } from './columns.js'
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
  } else if (domain && cursor.take('RENAME TO')) catalog.domains.set(cursor.name()?.toLowerCase() ?? '', domain)
  else if (domain) alterColumn(catalog, domain, cursor)
}
