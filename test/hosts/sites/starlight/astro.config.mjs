import starlight from '@astrojs/starlight'
import { defineConfig } from 'astro/config'
import sourcetable from 'sourcetable/astro'

export default defineConfig({
  devToolbar: { enabled: false }, // test only
  integrations: [starlight({ title: 'Site' }), sourcetable()],
})
