const WIDE = '.sourcetable:has(th:nth-child(4))'

/**
 * For hosts whose own styles break a flag after its dashes, and let one long value push the descriptions out of sight.
 * `:where` gives way to any rule of the site's.
 */
export const TABLE_STYLE = [
  ':where(.sourcetable td:first-child code){display:inline-block;width:max-content;max-width:min(22rem,60vw);' +
    'line-height:1.4;text-decoration:inherit;overflow-wrap:anywhere}',
  `:where(${WIDE} td:first-child code){max-width:13rem}`,
  `:where(${WIDE} code){overflow-wrap:anywhere}`,
  `:where(${WIDE} td:last-child:not([align],[style])){min-width:14rem;overflow-wrap:anywhere}`,
].join('')
