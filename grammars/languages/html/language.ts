import type { Descriptor } from '../../model/index.js'
import { HTML_COMMENTS, pageScripts } from './scripts.js'

export default {
  title: 'HTML',
  extensions: ['html', 'htm'],
  grammar: 'html',
  comments: HTML_COMMENTS,
  scripts: pageScripts,
} satisfies Descriptor
