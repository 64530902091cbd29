import type { Descriptor } from '../../model/index.js'
import ocaml from '../ocaml/language.js'

export default {
  ...ocaml,
  title: 'OCaml interface',
  extensions: ['mli'],
  shebangs: [],
  grammar: 'ocaml_interface',
  inherits: 'ocaml',
} satisfies Descriptor
