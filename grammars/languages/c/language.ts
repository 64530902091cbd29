import type { Descriptor } from '../../model/index.js'
import { C_FAMILY } from './family.js'

export default {
  ...C_FAMILY,
  title: 'C',
  extensions: ['c', 'h'],
  grammar: 'c',
} satisfies Descriptor
