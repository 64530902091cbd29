import withSourcetable from 'sourcetable/vitepress'
import { defineConfig } from 'vitepress'

const config = defineConfig({
  srcDir: 'docs',
  outDir: 'dist',
  rewrites: { 'drafts/moved.md': 'moved.md' },
  markdown: { typographer: true },
  themeConfig: { search: { provider: 'local' } },
})

export default withSourcetable(config)
