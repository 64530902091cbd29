// Row links for every table; a filter box and sorting for long ones. Without this a table is whole, only plainer.

/** By a table's place on the page, so that one that was replaced is filtered and sorted as before. */
const states = []
const enhanced = new WeakSet()
const collator = new Intl.Collator('en', { numeric: true })
const phone = matchMedia('(max-width: 40rem)')
/** In rem: the limits on a piece of code that are tried where its table does not fit. */
const CODE_WIDTHS = [18, 14, 11, 9, 7]
/** Only ASCII, since a sentence of Chinese has no spaces either. */
const ODD_WORD = /([!-~]{22,}|(?<![!-~])[("']?--?[a-z][!-~]*)/i
const BETWEEN_WORDS = /(?<=\w(?:[_.</]|::))(?=[a-zA-Z])|(?<=\\n)|(?<=[a-z]{2})(?=[A-Z][a-z])/
const create = (tag, properties) => Object.assign(document.createElement(tag), properties)

/** Integers are read exactly: two 64-bit flags may be the same float. */
function numberIn(text) {
  if (/^(?:-?\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(text)) return BigInt(text)
  return /^-?\d*\.?\d+(?:e[-+]?\d+)?$/i.test(text) ? Number(text) : undefined
}

/** Numbers come first, then words; empty cells are last in either direction. */
function compare(a, b, direction) {
  if (!a.text || !b.text) return Number(!a.text) - Number(!b.text)
  if (a.number === undefined && b.number === undefined) return direction * collator.compare(a.text, b.text)
  if (a.number === undefined || b.number === undefined) return a.number === undefined ? direction : -direction
  return direction * (Number(a.number > b.number) - Number(a.number < b.number))
}

function sorted(rows, { column, direction }) {
  if (!direction) return rows
  const keys = rows.map((row) => {
    const text = row.cells[column]?.textContent.trim() ?? ''
    return { row, text, number: numberIn(text) }
  })
  return keys.sort((a, b) => compare(a, b, direction)).map(({ row }) => row)
}

/** Returns the function that sorts. */
function addSorting(table, rows, state) {
  const headers = [...table.tHead.rows[0].cells]
  function apply() {
    for (const [column, header] of headers.entries()) {
      const direction = column === state.column ? state.direction : 0
      header.ariaSort = { 1: 'ascending', '-1': 'descending' }[direction] ?? null
    }
    for (const row of sorted(rows, state)) table.tBodies[0].append(row)
  }
  for (const [column, header] of headers.entries()) {
    if (!header.textContent.trim() || header.querySelector('a')) continue
    const button = create('button', { type: 'button' })
    button.append(...header.childNodes)
    header.append(button)
    button.addEventListener('click', () => {
      // Up, down, and back to the order of the source.
      state.direction = column === state.column ? { 0: 1, 1: -1, '-1': 0 }[state.direction] : 1
      state.column = column
      apply()
    })
  }
  return () => state.direction && apply()
}

/** Returns the function that filters. */
function addFilter(frame, rows, state) {
  const input = create('input', { type: 'search', placeholder: 'Filter rows', ariaLabel: 'Filter rows' })
  const count = create('span', { role: 'status' })
  const textOf = (row) => [...row.cells].map((cell) => cell.textContent.toLowerCase()).join(' ')
  function apply() {
    state.filter = input.value
    const words = input.value.toLowerCase().match(/\S+/g) ?? []
    for (const row of rows) row.hidden = !words.every((word) => textOf(row).includes(word))
    const shown = rows.filter((row) => !row.hidden).length
    count.textContent = shown === rows.length ? `${rows.length} rows` : `${shown} of ${rows.length} rows`
  }
  input.value = state.filter ?? ''
  input.addEventListener('input', apply)
  const tools = create('div', { className: 'table-tools' })
  tools.append(input, count)
  frame.prepend(tools)
  return apply
}

function enhanceRow(row, labels) {
  enhanced.add(row)
  for (const cell of row.cells) cell.dataset.label = labels[cell.cellIndex]
  const link = { className: 'anchor', href: `#${row.id}`, ariaLabel: `Link to ${row.cells[0].textContent}` }
  if (row.id) row.cells[0].append(create('a', link))
  markWords(row)
}

function enhance(frame, state) {
  const table = frame.querySelector('table')
  const labels = [...table.tHead.rows[0].cells].map((header) => header.textContent)
  /** In the order of the source. */
  const rows = []
  const tools = frame.classList.contains('long') ? [addFilter(frame, rows, state), addSorting(table, rows, state)] : []
  function takeRows() {
    rows.length = 0
    for (const row of table.tBodies[0]?.rows ?? []) rows.push(row)
    for (const row of rows) if (!enhanced.has(row)) enhanceRow(row, labels)
    for (const apply of tools) apply()
    fit(frame)
  }
  frame.addEventListener('sourcetable:rows', takeRows)
  takeRows()
}

/** Sets apart the words of prose that need a rule of their own: a long name, address or hash, and a `--flag`. */
function markWords(row) {
  const walker = document.createTreeWalker(row, NodeFilter.SHOW_TEXT)
  const texts = []
  while (walker.nextNode()) texts.push(walker.currentNode)
  for (const text of texts) {
    const parts = text.data.split(ODD_WORD)
    if (parts.length === 1 || text.parentElement.closest('code')) continue
    text.replaceWith(
      ...parts.map((part, index) => (index % 2 ? create('span', { className: 'word', textContent: part }) : part)),
    )
  }
}

/** A long name is broken between its words, where it must be broken at all. */
function addBreaks(table) {
  for (const name of table.querySelectorAll('td :is(code, .word):not(:has(*))')) {
    const [first, ...rest] = name.textContent.split(BETWEEN_WORDS)
    if (rest.length > 0) name.replaceChildren(first, ...rest.flatMap((part) => [create('wbr'), part]))
  }
}

/** One long default must not push the descriptions of all rows out of sight. Returns whether the table now fits. */
function tighten(frame, overflows) {
  frame.classList.add('tight')
  const limit = (width) => frame.style.setProperty('--code-width', `${width}rem`)
  const fitting = CODE_WIDTHS.flatMap((width) => {
    limit(width)
    return overflows() ? [] : { width, height: frame.offsetHeight }
  })
  // The first that fits may leave the descriptions a few words a line.
  const [shortest] = fitting.sort((a, b) => a.height - b.height)
  if (shortest) limit(shortest.width)
  return shortest !== undefined
}

/** A header can stick to the window only where its table does not scroll. On a phone, wide rows become cards. */
function fit(frame) {
  const scroller = frame.querySelector('.table-scroll')
  const overflows = () => scroller.firstElementChild.offsetWidth > scroller.clientWidth + 1
  frame.classList.remove('stacked', 'tight')
  const isCramped = overflows()
  if (isCramped) addBreaks(frame)
  const isWide = isCramped && (phone.matches || !tighten(frame, overflows))
  frame.classList.toggle('stacked', isWide && phone.matches)
  frame.classList.toggle('scrolls', isWide && !phone.matches)
  frame.classList.toggle('fits', !isWide || phone.matches)
  if (frame.classList.contains('scrolls')) scroller.tabIndex = 0
  else scroller.removeAttribute('tabindex')
}

const frames = () => [...document.querySelectorAll('article .table:has(> .table-scroll)')]

/** The tables of one `group_by` follow each other, with a caption each. Their columns line up. */
function alignGroups() {
  const groups = []
  for (const frame of document.querySelectorAll('article .sourcetable-caption + .table')) {
    const headers = [...frame.querySelectorAll('thead th')]
    for (const header of headers) header.style.width = ''
    const group = groups.at(-1)
    const follows = group && group.last === frame.previousElementSibling.previousElementSibling
    if (follows && group.tables[0].length === headers.length) group.tables.push(headers)
    else groups.push({ tables: [headers] })
    groups.at(-1).last = frame
  }
  if (phone.matches) return
  const shares = groups.map(({ tables }) => {
    const widths = tables[0].map((_, column) => Math.max(...tables.map((headers) => headers[column].offsetWidth)))
    const total = widths.reduce((sum, width) => sum + width)
    return widths.map((width) => `${(100 * width) / total}%`)
  })
  for (const [index, { tables }] of groups.entries())
    for (const header of tables.flat()) header.style.width = shares[index][header.cellIndex]
}

/** `:target` does not pass to a row that replaces the one that had it. */
function markTarget() {
  for (const row of document.querySelectorAll('article .target')) row.classList.remove('target')
  const row = [...document.querySelectorAll('.sourcetable [id]')].find(
    ({ id }) => location.hash === `#${encodeURI(id)}`,
  )
  row?.classList.add('target')
  return row
}

function enhanceAll() {
  for (const [index, frame] of frames().entries()) {
    states[index] ??= {}
    if (enhanced.has(frame)) continue
    enhanced.add(frame)
    enhance(frame, states[index])
  }
  alignGroups()
  return markTarget()
}

// The filter boxes have moved the row that the browser scrolled to.
const target = enhanceAll()
if (performance.getEntriesByType('navigation')[0]?.type === 'navigate') target?.scrollIntoView()
document.addEventListener('sourcetable:update', enhanceAll)
// A table in a closed <details> has no width until it is opened.
document.addEventListener('toggle', ({ target }) => target.querySelectorAll('.table').forEach(fit), true)

addEventListener('hashchange', () => {
  const row = markTarget()
  if (!row?.hidden) return
  const input = row.closest('.table').querySelector('input')
  input.value = ''
  input.dispatchEvent(new Event('input'))
  row.scrollIntoView()
})

let width = innerWidth
addEventListener('resize', () => {
  // A phone's address bar changes the height with every scroll.
  if (innerWidth === width) return
  width = innerWidth
  alignGroups()
  frames().forEach(fit)
})
