import { basename } from 'pathe'
import { DOXYGEN_COMMENTS } from '../../kit/markup/doxygen.js'
import type { Descriptor } from '../../model/index.js'
import { FUNCTIONS } from '../typescript/syntax.js'
import { ECMASCRIPT } from '../typescript/values/dialect.js'
import { nameOfObject } from './objects.js'
import { QDOC } from './qdoc.js'
import { readConstants, readEnums, readFields, readFunctions } from './readers.js'
import { resolveName } from './values.js'

export default {
  title: 'QML',
  extensions: ['qml'],
  grammar: 'qmljs',
  comments: {
    ...DOXYGEN_COMMENTS,
    nodes: ['comment'],
    ignore: /^\/\/\s*qml(?:lint|format)\b|\\qmltype\b/,
    heading: /^\/\/\s*(?:BEGIN\b(.*)|END\b.*)$/,
    markup: QDOC,
  },
  attributes: {
    nodes: ['ui_annotation'],
    read: (text) => [
      {
        name: /[\w.]+/.exec(text)?.[0] ?? '',
        args: [...text.matchAll(/(\w+)\s*:\s*("(?:[^"\\]|\\.)*"|[^;\n}]+)/g)].map(([, name, value = '']) => ({
          name,
          text: value.trim(),
        })),
      },
    ],
  },
  // A file's component is named after the file.
  namespace: ({ path }) => [basename(path).replace(/\..*/, '')],
  scopes: { ui_object_definition: nameOfObject, ui_object_definition_binding: nameOfObject },
  locals: FUNCTIONS,
  openers: {
    enum_variant: /\benum\s/,
    constant: /\breadonly\s/,
    field: /\bproperty\s/,
    function: /\b(?:function|signal)\s/,
    import: /\bimport\s/,
  },
  readers: { enum_variant: readEnums, constant: readConstants, field: readFields, function: readFunctions },
  dialect: ECMASCRIPT,
  resolve: resolveName,
} satisfies Descriptor
