import type { Descriptor } from '../../model/index.js'
import { componentScripts, HTML_COMMENTS } from '../html/scripts.js'

export default {
  title: 'Vue',
  extensions: ['vue'],
  grammar: 'vue',
  comments: HTML_COMMENTS,
  scripts: componentScripts,
} satisfies Descriptor
