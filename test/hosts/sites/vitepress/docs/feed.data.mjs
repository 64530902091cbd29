import { createContentLoader } from 'vitepress'

export default createContentLoader('**/guide.md', { render: true })
