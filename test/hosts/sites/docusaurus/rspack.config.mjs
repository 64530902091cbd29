import config from './docusaurus.config.mjs'

// As a new site has it, but with `.md` read as CommonMark: the other config reads it as MDX.
export default { ...config, future: { faster: true, v4: true }, markdown: { format: 'detect' } }
