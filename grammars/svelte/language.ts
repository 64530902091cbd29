import { componentScripts, HTML_COMMENTS } from '../html/scripts.js'
import type { Descriptor } from '../model/index.js'

export default {
  title: 'Svelte',
  extensions: ['svelte'],
  grammar: 'svelte',
  comments: HTML_COMMENTS,
  scripts: componentScripts,
} satisfies Descriptor
