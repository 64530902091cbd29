import type { Parents, Root, RootContent } from 'mdast'
import type { Token } from 'micromark-util-types'
import type { Processor, Transformer } from 'unified'
import { mayHoldRequest } from '../../../directives/find.js'

interface TreeBuilder {
  resume(): string
  sliceSerialize(token: Token): string
  enter(node: object, token: Token): void
  exit(token: Token): void
}

const isKept = (node: RootContent) => node.type === 'html' && 'isKeptComment' in node

function exitComment(this: TreeBuilder, token: Token): void {
  this.resume()
  const value = this.sliceSerialize(token)
  if (!mayHoldRequest(value)) return
  this.enter({ type: 'html', value, isKeptComment: true }, token)
  this.exit(token)
}

function removeKept(parent: Parents): void {
  parent.children = parent.children.filter((node) => !isKept(node)) as typeof parent.children
  for (const node of parent.children) if ('children' in node) removeKept(node)
}

/**
 * Docusaurus drops HTML comments as it parses, and with them the markers of a stored table. Listed after its own
 * plugins, this keeps those in the tree, and at the end removes any that was no marker: MDX can't compile them.
 */
export function remarkKeepMarkers(this: Processor): Transformer<Root> {
  const data = this.data() as { fromMarkdownExtensions?: unknown[] }
  data.fromMarkdownExtensions = [...(data.fromMarkdownExtensions ?? []), { exit: { comment: exitComment } }]
  return (tree, file) => {
    if (mayHoldRequest(String(file))) removeKept(tree)
  }
}
