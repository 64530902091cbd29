import { arrange, create } from '../elements.js'
import { sorted } from './order.js'

/** What a reader has chosen for a table. The column is known by its header, since an edit may move it. */
export const UNTOUCHED = { filter: '', column: '', direction: 0 }

const NEXT_DIRECTION = { 0: 1, 1: -1, '-1': 0 }
const textOf = (row) => [...row.cells].map((cell) => cell.textContent.toLowerCase()).join(' ')

/** Gives a long table its filter box and sorting buttons. Returns the function that shows its rows as chosen. */
export function addTools(frame, onChoice) {
  // A browser that fills the box in again after Back sends no event. The history holds the word instead.
  const input = create('input', {
    type: 'search',
    placeholder: 'Filter rows',
    ariaLabel: 'Filter rows',
    autocomplete: 'off',
  })
  const count = create('span', { role: 'status' })
  frame.prepend(create('div', { className: 'table-tools' }, input, count))
  input.addEventListener('input', () => onChoice({ filter: input.value }))

  const headers = [...frame.querySelector('thead tr').cells]
  let chosen = UNTOUCHED
  for (const header of headers.filter((cell) => cell.textContent.trim() && !cell.querySelector('a'))) {
    const column = header.textContent
    const onclick = () =>
      onChoice({ column, direction: NEXT_DIRECTION[column === chosen.column ? chosen.direction : 0] })
    header.append(create('button', { type: 'button', onclick }, ...header.childNodes))
  }

  return (rows, choice) => {
    chosen = choice
    if (input.value !== choice.filter) input.value = choice.filter
    const words = choice.filter.toLowerCase().match(/\S+/g) ?? []
    for (const row of rows) row.hidden = !words.every((word) => textOf(row).includes(word))
    const shown = rows.filter((row) => !row.hidden).length
    count.textContent = shown === rows.length ? `${rows.length} rows` : `${shown} of ${rows.length} rows`

    const index = headers.findIndex((header) => header.textContent === choice.column)
    const direction = index < 0 ? 0 : choice.direction
    for (const header of headers)
      header.ariaSort = (header === headers[index] && { 1: 'ascending', '-1': 'descending' }[direction]) || null
    arrange(
      frame.querySelector('tbody'),
      sorted(rows, (row) => row.cells[index]?.textContent ?? '', direction),
    )
  }
}
