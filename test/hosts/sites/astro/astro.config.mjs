import mdx from '@astrojs/mdx'
import { defineConfig } from 'astro/config'
import sourcetable from 'sourcetable/astro'

export default defineConfig({
  devToolbar: { enabled: false }, // test only
  integrations: [sourcetable(), mdx()],
})
