import MarkdownIt from 'markdown-it'
import remarkParse from 'remark-parse'
import remarkStringify from 'remark-stringify'
import markdownItPlugin from 'sourcetable/markdown-it'
import remarkPlugin from 'sourcetable/remark'
import { unified } from 'unified'
import { median, print, printRatio } from './measure.js'
import { PROSE } from './projects.js'

const PAGE = `# Jobs\n\n${PROSE}- Retries: three\n- Due at 12:30\n\n\`\`\`sh\nkiln run --all\n\`\`\`\n`.repeat(4)

/** Whole processes differ by more than the goal from run to run, so the two take turns in this one. */
async function compare(name, bare, extended, pages) {
  const times = [[], []]
  for (let round = 0; round < 1000; round++) {
    for (const side of round % 2 ? [0, 1] : [1, 0]) {
      const start = performance.now()
      for (let page = 0; page < pages; page++) await [bare, extended][side](PAGE)
      times[side].push(performance.now() - start)
    }
  }
  printRatio(`pages with no request, ${name} with the plugin / without`, median(times[1]), median(times[0]), 1.02)
}

export async function measure() {
  let modules = 0
  WebAssembly.Module = new Proxy(WebAssembly.Module, {
    construct(target, args) {
      modules++
      return new target(...args)
    },
  })
  const remark = () => unified().use(remarkParse).use(remarkStringify)
  const [bareRemark, ourRemark] = [remark(), remark().use(remarkPlugin)]
  await compare(
    'remark',
    (page) => bareRemark.process(page),
    (page) => ourRemark.process(page),
    1,
  )
  print('WASM modules loaded under remark', String(modules), 'goal 0')

  const [bare, ours] = [new MarkdownIt(), new MarkdownIt().use(await markdownItPlugin())]
  // That plugin is synchronous, so it has started the parser's runtime by now; any further module is a grammar.
  modules = 0
  await compare(
    'markdown-it',
    (page) => bare.render(page),
    (page) => ours.render(page),
    20,
  )
  print('grammars loaded under markdown-it', String(modules), 'goal 0')
}
