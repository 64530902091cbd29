/**
 * Runs in a page, and lists what keeps its tables from being read: sideways scroll, a cell or a label out of sight,
 * a squeezed description, and code that breaks anywhere but after a separator. It measures only what is drawn.
 */
export function fitFaults(selector) {
  const NARROWEST_DESCRIPTION = 200
  const faults = document.documentElement.scrollWidth > innerWidth ? ['the page scrolls sideways'] : []

  /** The text of an element, as the browser has broken it into lines. */
  function linesOf(element) {
    const lines = []
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT)
    let bottom = Number.NEGATIVE_INFINITY
    while (walker.nextNode()) {
      for (const [index, character] of walker.currentNode.data.split('').entries()) {
        const range = new Range()
        range.setStart(walker.currentNode, index)
        range.setEnd(walker.currentNode, index + 1)
        const box = [...range.getClientRects()].at(-1)
        if (lines.length === 0 || (box && box.top + box.height / 2 > bottom)) lines.push('')
        bottom = box?.bottom ?? bottom
        lines[lines.length - 1] += character
      }
    }
    return lines
  }

  const tables = [...document.querySelectorAll(selector)]
  if (tables.length === 0) faults.push('no table')
  for (const table of tables) {
    const headers = [...table.querySelectorAll('th')].map((header) => header.textContent)
    const right = Math.min(table.parentElement.getBoundingClientRect().right, innerWidth) + 1
    if (table.scrollWidth > table.clientWidth + 1) faults.push(`${headers} scrolls sideways`)
    for (const cell of table.querySelectorAll('td')) {
      if (!cell.textContent) continue
      const name = `${headers[cell.cellIndex]} of ${cell.parentElement.cells[0].textContent}`
      const box = cell.getBoundingClientRect()
      if (box.right > right || cell.scrollWidth > cell.clientWidth + 1) faults.push(`${name} is cut off`)
      if (headers[cell.cellIndex] === 'Comment' && cell.textContent.length > 40 && box.width < NARROWEST_DESCRIPTION)
        faults.push(`${name} is only ${Math.round(box.width)} px wide`)
      for (const code of cell.querySelectorAll('code, a[href^="https://"]')) {
        if (code.closest('pre')) faults.push(`${name} holds a code block`)
        const broken = linesOf(code).slice(0, -1)
        for (const line of broken)
          if (!/[^\s-][\s_/.:=,&?|-]+$/.test(line) || /\s-+$/.test(line)) faults.push(`${name} breaks after "${line}"`)
      }
    }
  }
  return faults
}

/** For each table, the number of cells in each of its rows, as the browser tells them to a screen reader. */
export async function spokenTables(tab) {
  const session = await tab.context().newCDPSession(tab)
  const { nodes } = await session.send('Accessibility.getFullAXTree')
  await session.detach()
  const byId = new Map(nodes.map((node) => [node.nodeId, node]))
  const find = (node, roles) =>
    (node.childIds ?? [])
      .flatMap((id) => byId.get(id) ?? [])
      .flatMap((child) => (!child.ignored && roles.includes(child.role?.value) ? [child] : find(child, roles)))
  return find(nodes[0], ['table']).map((table) =>
    find(table, ['row']).map((row) => find(row, ['cell', 'columnheader', 'rowheader']).length),
  )
}
