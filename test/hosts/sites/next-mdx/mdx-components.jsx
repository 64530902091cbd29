export const useMDXComponents = () => ({ Note: 'aside' })
