export function create(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties)
  element.append(...children)
  return element
}

/** Puts `nodes` into `parent` in their order. It moves none that is in place already, and no other child. */
export function arrange(parent, nodes) {
  const wanted = new Set(nodes)
  let next = parent.firstChild
  for (const node of nodes) {
    while (next && !wanted.has(next)) next = next.nextSibling
    if (node === next) next = next.nextSibling
    else parent.insertBefore(node, next)
  }
}

/** Where the page begins to show, below the masthead and any table header that sticks over `element`. */
export function topOfView(element) {
  const header = element?.closest('tbody') && element.closest('table').querySelector('th')
  const covers = [document.querySelector('.masthead'), header].filter(Boolean)
  return Math.max(...covers.map((cover) => cover.getBoundingClientRect().bottom))
}
