import { build, createServer } from 'vite'
import { onTestFinished } from 'vitest'
import sourcetable from '../../dist/vite.js'
import { fence } from '../support/command.js'

export const SITE = {
  'web/guide.md': `# Guide\n\n![](logo.svg)\n\n${fence('file: ../src/op.rs\nsymbol: Op')}`,
  'web/logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  'src/op.rs': 'enum Op {\n/// %MODE% import.meta.env.MODE\nAdd }',
}

export const APP = {
  ...SITE,
  'web/index.html': '<p>My app</p><main></main><script type="module" src="/main.js"></script>',
  'web/main.js': `import html from './guide.md'
    const show = (html) => { document.querySelector('main').innerHTML = html }
    show(html)
    import.meta.hot?.accept('./guide.md', (page) => show(page.default))`,
}

const configFor = (folder, options) => ({
  root: folder.path('web'),
  configFile: false,
  logLevel: 'silent',
  plugins: [sourcetable(options)],
})

export const viteBuild = (folder, options, config) => build({ ...configFor(folder, options), ...config })

/** Gives the address of a dev server that runs until the test ends. */
export async function viteServe(folder, config = {}) {
  const server = await createServer({ ...configFor(folder), server: { port: 0, host: '127.0.0.1' }, ...config })
  onTestFinished(() => server.close())
  await server.listen()
  return server.resolvedUrls.local[0]
}
