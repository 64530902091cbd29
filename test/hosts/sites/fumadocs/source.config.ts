import { defineConfig } from 'fumadocs-mdx/config'
import remarkSourcetable from 'sourcetable/remark'

export default defineConfig({ mdxOptions: { remarkPlugins: [remarkSourcetable] } })
