import withSourcetable from 'sourcetable/vitepress'
import { defineConfig } from 'vitepress'
import llms from 'vitepress-plugin-llms' // test only

const config = defineConfig({
  srcDir: 'docs', // test only
  outDir: 'dist', // test only
  rewrites: { 'drafts/moved.md': 'moved.md' }, // test only
  markdown: { typographer: true }, // test only
  vite: { plugins: [llms()] }, // test only
  themeConfig: { search: { provider: 'local' } },
})

export default withSourcetable(config)
