import mdx from '@mdx-js/rollup'
import remarkGfm from 'remark-gfm'
import remarkSourcetable from 'sourcetable/remark'
import sourcetable from 'sourcetable/vite'

export default {
  plugins: [sourcetable(), mdx({ include: '**/*.mdx', remarkPlugins: [remarkGfm, remarkSourcetable] })],
}
