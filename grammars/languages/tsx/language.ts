import type { Descriptor } from '../../model/index.js'
import typescript from '../typescript/language.js'

export default { ...typescript, title: 'TSX', extensions: ['tsx'], shebangs: [], grammar: 'tsx' } satisfies Descriptor
