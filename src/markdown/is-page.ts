export const isPage = (path: string): boolean => /\.(?:mdx?|markdown)$/i.test(path)
