import { createMDX } from 'fumadocs-mdx/next'
import withSourcetable from 'sourcetable/next'
import testing from './testing.mjs' // test only

const withMDX = createMDX()

const config = withMDX({
  ...testing, // test only
  reactStrictMode: true,
})

export default withSourcetable(config)
