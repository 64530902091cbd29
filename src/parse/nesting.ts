import type { Node, Tree } from 'web-tree-sitter'

/**
 * Finding a node's parent takes time in proportion to its depth, so a source nested thousands deep would take minutes.
 * The text says where to look; the tree says whether those brackets are code.
 */
export function nestsDeeperThan(limit: number, text: string, tree: Tree): boolean {
  let depth = 0
  let most = 0
  let deepestAt = 0
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === 40 || code === 91 || code === 123) {
      if (++depth <= most) continue
      most = depth
      deepestAt = at
    } else if ((code === 41 || code === 93 || code === 125) && depth > 0) depth--
  }
  if (most <= limit) return false
  let node: Node | null = tree.rootNode
  for (let level = 0; node && level <= limit; level++) node = node.firstChildForIndex(deepestAt)
  return node !== null
}

/** A scanner has 1,024 bytes for its open blocks, and may write past them. YAML's needs up to eight for a level. */
export const INDENT_LEVELS = 120

/** Asked before parsing. A YAML line such as `- - a` opens a level at each mark. */
export function indentsTooDeep(text: string): boolean {
  const open: number[] = []
  for (const [margin] of text.matchAll(/^[ \t]*(?:[-?:][ \t]+){0,200}(?=[^\s#])/gm)) {
    for (const { index } of `${margin}|`.matchAll(/\S/g)) {
      while ((open.at(-1) ?? -1) >= index) open.pop()
      if (open.push(index) > INDENT_LEVELS) return true
    }
  }
  return false
}
