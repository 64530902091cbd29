import createMDX from '@next/mdx'
import withSourcetable from 'sourcetable/next'
import testing from './testing.mjs' // test only

const withMDX = createMDX({ extension: /\.mdx?$/, options: { remarkPlugins: ['remark-gfm'] } })

const config = withMDX({
  ...testing, // test only
  pageExtensions: ['js', 'jsx', 'ts', 'tsx', 'md', 'mdx'],
})

export default withSourcetable(config)
