import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { expect, test } from 'vitest'
import sourcetable from '../../plugin/rspress.js'
import { fence } from '../support/command.js'
import { memoryFiles, ROOT } from '../support/project.js'
import { PAGE, REQUEST, SOURCES } from './sources.js'

function noOutput() {
  this.compiler = () => ''
}

/** Rspress's compilations of one page. Each registers the page's headings, and only that for the web runs our plugin. */
function site(value) {
  const plugin = sourcetable({ root: ROOT, files: memoryFiles(SOURCES) })
  const registered = []
  const routes = { setRouteAnchorIds: (_, ids) => registered.push([...ids]) }
  plugin.routeServiceGenerated(routes)
  const outline = () => () => void routes.setRouteAnchorIds(PAGE, new Set(['title']))
  const compile = (plugins) =>
    unified().use(remarkParse).use(outline).use(plugins).use(noOutput).process({ value, path: PAGE })
  return { registered, web: () => compile(plugin.markdown.remarkPlugins), llms: () => compile([]) }
}

test.each([
  ['web', 'llms'],
  ['llms', 'web'],
])("the check for dead anchors always sees a page's rows: %s, then %s", async (first, second) => {
  const compilations = site(fence(REQUEST))
  await compilations[first]()
  await compilations[second]()
  expect(compilations.registered).not.toEqual([])
  for (const ids of compilations.registered) expect(ids).toEqual(['title', 'op-add', 'op-sub'])
})

test('a page without a request keeps its anchors', async () => {
  const { registered, web } = site('# Title')
  await web()
  expect(registered).toEqual([['title']])
})
