import { htmlFlow } from 'micromark-core-commonmark'
import type { Construct, Extension, State, Tokenizer } from 'micromark-util-types'
import remarkDirective from 'remark-directive'
import { type Processor, unified } from 'unified'
import { mdxMarker } from './mdx-marker.js'

const COLON = 58
const LESS_THAN = 60
const LEFT_BRACE = 123

/**
 * Teaches a processor `::sourcetable` and `:sourcevalue`, and no other directive: with all of remark-directive,
 * `key:value` and `12:30` would become nodes that some other plugin has to put back.
 */
export function remarkRequestSyntax(this: Processor): void {
  const general = unified().use(remarkDirective).freeze().data()
  const [syntax] = (general.micromarkExtensions ?? []) as Extension[]
  const data = this.data()
  data.micromarkExtensions = [
    ...(data.micromarkExtensions ?? []),
    {
      flow: { [COLON]: onlyAt(['::sourcetable{', '::sourcetable['], syntax?.flow?.[COLON]) },
      text: { [COLON]: onlyAt([':sourcevalue{', ':sourcevalue['], syntax?.text?.[COLON]) },
    },
  ]
  data.fromMarkdownExtensions = [...(data.fromMarkdownExtensions ?? []), ...(general.fromMarkdownExtensions ?? [])]
}

/** Blocks as MDX has them: a fence is one however far it is indented, and directly inside a JSX element too. */
export function remarkMdxBlocks(this: Processor): void {
  const data = this.data()
  const comments = onlyAt(['<!--'], { ...htmlFlow, name: 'htmlComment' })
  const extension = {
    disable: { null: ['codeIndented', 'htmlFlow'] },
    flow: { [LESS_THAN]: comments, [LEFT_BRACE]: mdxMarker },
  }
  data.micromarkExtensions = [...(data.micromarkExtensions ?? []), extension]
}

function onlyAt(openings: string[], constructs: Construct | Construct[] | undefined): Construct[] {
  const lookAhead: Tokenizer = (effects, ok, nok) => {
    let seen = ''
    const next: State = (code) => {
      if (openings.includes(seen)) {
        effects.exit('data')
        return ok(code)
      }
      seen += String.fromCharCode(code ?? 0)
      if (!openings.some((opening) => opening.startsWith(seen))) return nok(code)
      if (seen.length === 1) effects.enter('data')
      effects.consume(code)
      return next
    }
    return next
  }
  return [constructs ?? []].flat().map((construct) => ({
    ...construct,
    tokenize(effects, ok, nok) {
      return effects.check({ tokenize: lookAhead, partial: true }, construct.tokenize.call(this, effects, ok, nok), nok)
    },
  }))
}
