import type { Node } from 'web-tree-sitter'
import type { Script, Source } from '../../model/index.js'

export const HTML_COMMENTS = { nodes: ['comment'], block: [['<!--', '-->']] as [string, string][] }

function attributesOf(source: Source, element: Node): Map<string, string> {
  const written = element.firstNamedChild?.namedChildren.filter(({ type }) => type === 'attribute') ?? []
  return new Map(
    written.map((attribute) => {
      const [name = '', value = ''] = attribute.namedChildren.map((node) => source.slice(node).toLowerCase())
      return [name, value.replace(/["']/g, '').trim()]
    }),
  )
}

/** Undefined for a block of data or markup, such as `type="text/x-template"`. */
function languageOf(element: Node, attributes: Map<string, string>): string | undefined {
  const [lang, type] = [attributes.get('lang'), attributes.get('type')]
  if (lang) return lang
  if (element.type === 'style_element') return 'css'
  if (!type || /^module$|^(?:text|application)\/(?:(?:java|ecma)script|babel|jsx)\b/.test(type)) return 'javascript'
  if (/typescript$/.test(type)) return 'typescript'
  return /json$|^importmap$/.test(type) ? 'json' : undefined
}

/** The code in `<script>` and `<style>` elements. Blocks of one language that share a scope are read as one script. */
function scriptsIn(source: Source, elements: Node[]): Script[] {
  const scripts = new Map<string, Script>()
  for (const element of elements) {
    const attributes = attributesOf(source, element)
    const language = languageOf(element, attributes)
    const body = element.namedChildren.find(({ type }) => type === 'raw_text')
    if (!language || !body) continue
    const standsAlone = language === 'json' || attributes.get('type') === 'module'
    const key = standsAlone ? String(element.id) : language
    const script = scripts.get(key) ?? { language, spans: [] }
    script.spans.push(body)
    scripts.set(key, script)
  }
  return [...scripts.values()]
}

const BLOCKS = ['script_element', 'style_element']

export const pageScripts = (source: Source): Script[] => scriptsIn(source, source.root.descendantsOfType(BLOCKS))

/** A `<script>` inside a component's markup is part of what it renders, and not of its code. */
export function componentScripts(source: Source): Script[] {
  const isOutermost = ({ parent }: Node) => parent === null || parent.id === source.root.id || parent.isError
  return scriptsIn(source, source.root.descendantsOfType(BLOCKS).filter(isOutermost))
}
