// The style for the markup of fit/tables.ts. It is flat CSS, since the minifiers of some hosts can't read nesting.
// A table keeps the colours and type of its host. `!important` is for Docusaurus, whose rules have the weight of ids.
import { SHORT_CODE } from './fit/breaks.js'
import { LONGEST_NAME, PROSE_WIDTH } from './fit/columns.js'
import { WIDTH_STEPS } from './fit/tables.js'

// Cells are reached from the head. Under a `:has` on the table, a browser styles all of them again when one row changes.
const TABLE = 'table:has(>thead>[data-needs])'
const HEAD = 'thead:has(>tr[data-needs])'
const BODY = 'thead:has(>[data-needs])+tbody'
/** The same body, with more weight. */
const HEAVY_BODY = 'table thead:has(>tr[data-needs][data-needs])+tbody'
const DENSE = ':is(thead:has(>[data-dense]),thead:has(>[data-dense])+tbody)'
const OUT_OF_SIGHT = 'width:1px;height:1px;overflow:hidden;clip-path:inset(50%)'

/** Code keeps its full width up to a limit, and wraps there. Only sentences take what room is left. */
const COLUMNS = [
  `${TABLE}{display:block;width:100%;overflow-x:auto;container:sourcetable/inline-size}`,
  `${BODY} td{vertical-align:baseline!important;overflow-wrap:normal}`,
  `${BODY} td[data-prose]{min-width:${PROSE_WIDTH.least}rem;overflow-wrap:anywhere}`,
  `${BODY} td code{overflow-wrap:break-word;word-break:normal;white-space:pre-wrap}`,
  `${BODY} td code:not(:has(wbr)),${BODY} td .sourcetable-flag{white-space:pre}`,
  `${BODY} td:not([data-prose]) code:has(wbr){display:inline-block;box-sizing:content-box;width:max-content;` +
    `min-width:min-content;max-width:var(--sourcetable-code,${LONGEST_NAME}ch);line-height:1.4;baseline-source:first;text-decoration:inherit}`,
  `${BODY} td[data-label]{--sourcetable-code:${SHORT_CODE}ch}`,
  `${DENSE} :where(th,td):where(:not(:first-child)){padding-inline-start:.6rem!important}`,
  `${DENSE} :where(th,td){padding-inline-end:.6rem!important}`,
  `${DENSE} td code{font-size:.8125rem!important}`,
  '@media (min-width:34rem){.sourcetable-phone{display:none}}',
  `${HEAD} th{box-sizing:border-box;min-width:var(--sourcetable-width,0)}`,
  `${HEAD} th[data-fills]{width:100%}`,
]

/** Too narrow a table makes containers of its head and body. Their name is the switch for the rules below. */
const SWITCHES = WIDTH_STEPS.map((width) => {
  const head = `thead:has(>[data-needs="${width}"])`
  return `@container sourcetable (width<${width}rem){${head},${head}+tbody{display:block;container:sourcetable-stacked/inline-size}}`
})

/**
 * The name, then the description, then other sentences and the facts, with their labels. Headers and empty cells are
 * only out of sight, so that a screen reader still finds each cell under its header.
 */
const STACKED = [
  `${HEAD} tr[data-needs]{position:absolute;display:flex;${OUT_OF_SIGHT}}`,
  `${BODY} tr:not([hidden]){display:flex;flex-wrap:wrap;align-items:baseline;column-gap:1.25rem;margin:0;` +
    'padding:.65rem .75rem;border:solid #8884!important;border-width:0 0 1px!important}',
  `${BODY} tr:first-child:not([hidden]){border-top-width:1px!important}`,
  `${HEAVY_BODY} tr td{display:block;flex:0 0 100%;box-sizing:border-box;min-width:0;max-width:100%;margin:0;` +
    'padding:.15rem 0!important;border:0!important;text-align:start!important;overflow-wrap:anywhere}',
  `${BODY} td:not([data-label]){order:-1}`,
  `${BODY} td:not([data-label],[data-prose]){order:-2;font-weight:600}`,
  `${HEAVY_BODY} td[data-label]:not([data-prose]){order:1;flex-basis:auto}`,
  `${BODY} td[data-label]:not([data-label=""])::before{content:attr(data-label)/"";margin-inline-end:.5em;font-size:.8125rem;opacity:.8}`,
  `${HEAVY_BODY} td:not([data-prose]) code:has(wbr){box-sizing:border-box;min-width:0;max-width:100%}`,
  `${HEAVY_BODY} tr td:empty{position:absolute;${OUT_OF_SIGHT}}`,
]

/** For every host, and for our own site. It is also published as `sourcetable/style.css`. */
export const TABLE_STYLE = [...COLUMNS, ...SWITCHES, '@container sourcetable-stacked (width>0){', ...STACKED, '}'].join(
  '',
)
