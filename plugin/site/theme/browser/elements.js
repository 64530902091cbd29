export function create(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties)
  element.append(...children)
  return element
}

/** Makes `nodes` the children of `parent`, and leaves alone those that are in place already. */
export function arrange(parent, nodes) {
  let next = parent.firstChild
  for (const node of nodes) {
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
