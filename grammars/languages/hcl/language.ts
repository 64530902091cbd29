import { valueOfName } from '../../kit/names/qualified.js'
import type { Descriptor } from '../../model/index.js'
import { readLocals, readModules, readOutputs, readVariables } from './blocks.js'
import { HCL_DIALECT } from './values.js'

export default {
  title: 'HCL',
  aliases: ['terraform', 'opentofu'],
  extensions: ['tf', 'tfvars', 'tofu', 'hcl'],
  grammar: 'hcl',
  // The grammar wants a point before an exponent, so `2e3` is parsed as `111`. Values are read as written.
  repair: (text) =>
    text.replace(/\b\d+e[+-]?\d+\b(?<!(?:\.|[a-z_][\w-]*-)\d+e[+-]?\d+)/gi, (found) => '1'.repeat(found.length)),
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
