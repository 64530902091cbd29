// The dev server asks the registry for the latest version of Next.js, and has no setting against that.
const { fetch } = globalThis
globalThis.fetch = (url, ...rest) =>
  String(url).endsWith('/dist-tags') ? Promise.reject(new Error('No update check.')) : fetch(url, ...rest)

/**
 * For every Next.js site of these tests: static files, with no time spent on making them small.
 * @type {import('next').NextConfig}
 */
export default {
  output: 'export',
  trailingSlash: true,
  agentRules: false,
  experimental: {
    agentUpgrade: false,
    cpus: 1,
    serverMinification: false,
    turbopackMinify: false,
    turbopackSourceMaps: false,
  },
  webpack(config) {
    config.optimization.minimize = false
    return config
  },
}
