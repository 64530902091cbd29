/** What each temporary install holds, beside the packed package. `node`, where a newer one is needed, and `tools` are conda-forge's. */
export const INSTALLS = {
  'markdown-it': { '@11ty/eleventy': '3.1.8', 'markdown-it': '15.0.3', pagefind: '1.6.0' },
  'vitepress-1': { vitepress: '1.6.4', 'vitepress-plugin-llms': '1.15.0' },
  'vitepress-2': { vitepress: '2.0.0-alpha.21', 'vitepress-plugin-llms': '1.15.0', node: 24 },
  docusaurus: {
    '@docusaurus/core': '3.10.2',
    '@docusaurus/faster': '3.10.2',
    '@docusaurus/preset-classic': '3.10.2',
    react: '19.3.1',
    'react-dom': '19.3.1',
  },
  'astro-5': { astro: '5.18.2', '@astrojs/starlight': '0.37.7' },
  'astro-7': { astro: '7.5.1', '@astrojs/mdx': '8.1.6', '@astrojs/starlight': '0.43.1', node: 24 },
  mdx: { '@mdx-js/rollup': '3.1.1', react: '19.3.1', 'react-dom': '19.3.1', 'remark-gfm': '4.0.1', vite: '8.4.4' },
  nuxt: { '@nuxt/content': '3.16.2', nuxt: '4.7.1', node: 24 },
  generators: { tools: ['hugo', 'mkdocs', 'sphinx-build'] },
  rspress: { '@rspress/core': '2.1.6' },
  // In a folder of a larger repository, whose other folders are outside Turbopack's root.
  'next/website': {
    '@mdx-js/loader': '3.1.1',
    '@mdx-js/react': '3.1.1',
    '@next/mdx': '16.5.2',
    'fumadocs-core': '16.20.2',
    'fumadocs-mdx': '16.1.0',
    'fumadocs-ui': '16.19.0',
    next: '16.5.3',
    nextra: '4.6.1',
    'nextra-theme-docs': '4.6.1',
    pagefind: '1.6.0',
    react: '19.3.1',
    'react-dom': '19.3.1',
    'remark-gfm': '4.0.1',
    overrides: {
      // fumadocs-mdx needs a newer core than the theme names.
      'fumadocs-ui': { 'fumadocs-core': '16.20.2' },
      // With a newer zod, Nextra's theme refuses its own props.
      nextra: { zod: '4.1.12' },
      'nextra-theme-docs': { zod: '4.1.12' },
    },
    node: 24,
  },
}
