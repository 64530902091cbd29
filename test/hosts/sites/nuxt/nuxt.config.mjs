export default {
  compatibilityDate: '2026-01-01', // test only
  sourcemap: false, // test only
  vite: { build: { minify: false } }, // test only
  modules: ['@nuxt/content'],
  content: {
    experimental: { sqliteConnector: 'native' }, // test only
    build: { markdown: { remarkPlugins: { 'remark-emoji': false } } },
  },
}
