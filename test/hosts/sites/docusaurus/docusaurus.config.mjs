/** @type {import('@docusaurus/types').Config} */
export default {
  title: 'Site',
  url: 'https://example.com',
  baseUrl: '/',
  onBrokenAnchors: 'throw', // test only
  presets: ['classic'],
  plugins: ['sourcetable/docusaurus'],
}
