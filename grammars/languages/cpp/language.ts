import type { Descriptor } from '../../model/index.js'
import { C_FAMILY } from '../c/family.js'

export default {
  ...C_FAMILY,
  title: 'C++',
  aliases: ['cplusplus'],
  extensions: [
    'cpp',
    'cc',
    'cxx',
    'c++',
    'hpp',
    'hh',
    'hxx',
    'h++',
    'ipp',
    'inl',
    'tpp',
    'cppm',
    'ixx',
    'ino',
    'cu',
    'cuh',
  ],
  grammar: 'cpp',
} satisfies Descriptor
