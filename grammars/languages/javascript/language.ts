import type { Descriptor } from '../../model/index.js'
import typescript from '../typescript/language.js'

export default {
  ...typescript,
  title: 'JavaScript',
  extensions: ['js', 'mjs', 'cjs', 'jsx'],
  shebangs: ['node', 'nodejs'],
  grammar: 'javascript',
  repair: undefined,
} satisfies Descriptor
