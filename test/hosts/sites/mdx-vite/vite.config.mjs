import mdx from '@mdx-js/rollup'
import remarkSourcetable from 'sourcetable/remark'
import sourcetable from 'sourcetable/vite'

export default {
  plugins: [mdx({ remarkPlugins: [remarkSourcetable] }), sourcetable()],
}
