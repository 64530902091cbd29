import { valueOfName } from '../../kit/names/qualified.js'
import type { Descriptor } from '../../model/index.js'
import { readLocals, readModules, readOutputs, readVariables } from './blocks.js'
import { HCL_DIALECT } from './values.js'

export default {
  title: 'HCL',
  aliases: ['terraform', 'opentofu'],
  extensions: ['tf', 'tfvars', 'tofu', 'hcl'],
  grammar: 'hcl',
  comments: {
    nodes: ['comment'],
    line: ['#', '//'],
    block: [['/*', '*/']],
    ignore: /^(?:#|\/\/)\s*(?:tflint-ignore|trivy):/,
  },
  openers: {
    config_key: /\bvariable\b|^\s*[\w-]+\s*=/,
    constant: /\blocals\b/,
    field: /\boutput\b/,
    import: /\bmodule\b/,
  },
  readers: { config_key: readVariables, constant: readLocals, field: readOutputs, import: readModules },
  dialect: HCL_DIALECT,
  resolve: ([scope, ...name], { source }) => (scope === 'local' ? valueOfName(source.lookup(name)) : undefined),
} satisfies Descriptor
