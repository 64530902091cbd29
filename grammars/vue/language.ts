import { componentScripts, HTML_COMMENTS } from '../html/scripts.js'
import type { Descriptor } from '../model/index.js'

export default {
  title: 'Vue',
  extensions: ['vue'],
  grammar: 'vue',
  comments: HTML_COMMENTS,
  scripts: componentScripts,
} satisfies Descriptor
