import type { Construct, Extension, State, Tokenizer } from 'micromark-util-types'
import remarkDirective from 'remark-directive'
import { type Processor, unified } from 'unified'

const COLON = 58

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
      flow: { [COLON]: onlyAt('::sourcetable', syntax?.flow?.[COLON]) },
      text: { [COLON]: onlyAt(':sourcevalue', syntax?.text?.[COLON]) },
    },
  ]
  data.fromMarkdownExtensions = [...(data.fromMarkdownExtensions ?? []), ...(general.fromMarkdownExtensions ?? [])]
}

function onlyAt(opening: string, constructs: Construct | Construct[] | undefined): Construct[] {
  const lookAhead: Tokenizer = (effects, ok, nok) => {
    let index = 0
    const next: State = (code) => {
      if (index === opening.length) {
        effects.exit('data')
        return code !== null && '[{'.includes(String.fromCharCode(code)) ? ok(code) : nok(code)
      }
      if (code !== opening.charCodeAt(index)) return nok(code)
      if (index++ === 0) effects.enter('data')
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
