import nextra from 'nextra'
import withSourcetable from 'sourcetable/next'
import testing from './testing.mjs' // test only

const withNextra = nextra({})

const config = withNextra({
  ...testing, // test only
  reactStrictMode: true,
})

export default withSourcetable(config)
