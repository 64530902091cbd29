import { argumentsOf } from '../kit/arguments.js'
import { valueOfName } from '../kit/names.js'
import { stringOf } from '../kit/values.js'
import type { Descriptor } from '../model/index.js'
import { RUST } from './dialect.js'
import { RUSTDOC } from './markup.js'

export default {
  title: 'Rust',
  extensions: ['rs'],
  grammar: 'rust',
  comments: {
    nodes: ['line_comment', 'block_comment'],
    line: ['//'],
    block: [['/*', '*/']],
    doc: /^(?:\/\/\/(?!\/)|\/\*\*(?![*/]))/,
    ignore: /^\/[/*]!/,
    markup: RUSTDOC,
  },
  attributes: { nodes: ['attribute_item'] },
  scopes: { mod_item: 'name', impl_item: 'type', trait_item: 'name' },
  locals: ['block'],
  openers: { enum_variant: /\benum\b/, constant: /\b(?:const|static)\s+(?!fn\b)/ },
  readers: {
    enum_variant: (source) =>
      source.captured('enum_variant').map((declaration) => ({
        ...declaration,
        type:
          argumentsOf(source.attributes(declaration.node), 'repr').find(({ text }) => RUST.types?.[text])?.text ??
          'isize',
      })),
  },
  describe(member, attributes) {
    const docs = argumentsOf(attributes, 'doc')
    const written = docs.flatMap(({ text }) => stringOf(member.source.evaluate(text)) ?? [])
    return {
      doc: written.length > 0 ? written.join('\n') : undefined,
      hidden: docs.some(({ text }) => text === 'hidden'),
      conditions: attributes
        .filter(({ name }) => name === 'cfg')
        .map(({ args }) => ({
          test: args.map(({ name, text }) => (name ? `${name} = ${text}` : text)).join(', '),
          holds: true,
        })),
    }
  },
  dialect: RUST,
  resolve(path, { source, node, declaration }) {
    const scope = source.scopeOf(node)
    return valueOfName(
      path[0] === 'Self' ? source.lookup(path.slice(1), declaration?.path ?? scope) : source.lookup(path, scope),
    )
  },
} satisfies Descriptor
