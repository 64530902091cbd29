import type { Descriptor } from '../../model/index.js'
import { C_FAMILY } from '../c/family.js'

export default {
  ...C_FAMILY,
  title: 'Objective-C',
  aliases: ['objectivec', 'objective-c++'],
  extensions: ['m', 'mm'],
  grammar: 'objc',
} satisfies Descriptor
