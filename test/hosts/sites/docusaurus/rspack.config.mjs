import config from './docusaurus.config.mjs'

export default { ...config, future: { faster: true, v4: { removeLegacyPostBuildHeadAttribute: true } } }
