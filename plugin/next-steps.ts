/** An entry point only so that next-loader.ts has a file to require. */
export { siteFor } from './hosts/next/site.js'
