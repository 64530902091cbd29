import { defineConfig } from '@rspress/core'
import sourcetable from 'sourcetable/rspress'

export default defineConfig({
  outDir: 'dist', // test only
  title: 'Site',
  plugins: [sourcetable()],
})
