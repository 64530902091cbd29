/** @type {import('@docusaurus/types').Config} */
export default {
  title: 'Site',
  url: 'https://example.com',
  baseUrl: '/',
  onBrokenAnchors: 'throw',
  presets: [['classic', { blog: { onUntruncatedBlogPosts: 'ignore' } }]],
  plugins: ['sourcetable/docusaurus'],
}
