const withColumns = (count: number) => `.sourcetable:has(th:nth-child(${count}))`

/**
 * For hosts whose own styles break a flag after its dashes, and let one long value push the descriptions out of sight.
 * A cell's code keeps its full width up to a limit, and wraps there. `:where` gives way to any rule of the site's.
 */
export const TABLE_STYLE = [
  ':where(.sourcetable td:first-child code,.sourcetable td:not(:last-child)>code:only-child){display:inline-block;width:max-content;' +
    'max-width:min(var(--sourcetable-code,22rem),45vw);line-height:1.4;text-decoration:inherit;overflow-wrap:anywhere}',
  `:where(${withColumns(4)}){--sourcetable-code:11rem}`,
  `:where(${withColumns(5)} td){--sourcetable-code:7.25rem}`,
  `:where(${withColumns(5)} td:first-child){--sourcetable-code:9rem}`,
  `:where(${withColumns(3)} td:last-child:not([align],[style])){min-width:10rem;overflow-wrap:anywhere}`,
  `:where(${withColumns(3)} td:last-child code){overflow-wrap:anywhere}`,
].join('')
