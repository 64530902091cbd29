import type { Descriptor } from '../../model/index.js'
import { componentScripts, HTML_COMMENTS } from '../html/scripts.js'

export default {
  title: 'Svelte',
  extensions: ['svelte'],
  grammar: 'svelte',
  comments: HTML_COMMENTS,
  scripts: componentScripts,
} satisfies Descriptor
