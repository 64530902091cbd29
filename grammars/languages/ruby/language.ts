import { splitName } from '../../kit/names/qualified.js'
import type { Descriptor } from '../../model/index.js'
import { readConstants, resolve } from './constants.js'
import { RUBY } from './dialect.js'
import { readArms, readEnums } from './enums.js'
import { ENVIRONMENT } from './frameworks/environment.js'
import { OPTPARSE } from './frameworks/optparse.js'
import { describe, RDOC } from './markup.js'
import { readFields, readFunctions, readImports } from './outline.js'
import { SHAPES } from './shapes.js'
import { classMadeBy } from './syntax.js'
import { USES } from './uses.js'

export default {
  title: 'Ruby',
  extensions: ['rb', 'rake', 'gemspec', 'ru', 'rbi'],
  filenames: ['Rakefile', 'Gemfile', 'Guardfile', 'Podfile', 'Vagrantfile', 'Fastfile', 'Brewfile'],
  shebangs: ['ruby', 'jruby'],
  grammar: 'ruby',
  comments: {
    nodes: ['comment'],
    line: ['#'],
    block: [['=begin', '=end']],
    ignore:
      /^#\s*(?:(?:frozen_string_literal|typed|(?:en)?coding|shareable_constant_value|standard):|:(?:stop|start)doc:|:nocov:)|^#:\s/,
    commentedOut: /^(?:require(?:_relative)? ["']|attr_\w+ :|(?:\w+:|\S+ =>) \S+,$)/,
    markup: RDOC,
  },
  scopes: {
    class: 'name',
    module: 'name',
    assignment: (node) => classMadeBy(node) && splitName(node.childForFieldName('left')?.text ?? ''),
  },
  locals: ['method', 'singleton_method', 'lambda'],
  openers: {
    enum_variant: /\benums?\b|\b[A-Z]\w*\s*=/,
    constant: /\b[A-Z]\w*\s*=/,
    field: /\b(?:attr\w*|const|prop|Struct|Data)\b/,
    function: /\bdef\b/,
    import: /\b(?:require|require_relative|load|autoload)\b/,
  },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    function: readFunctions,
    import: readImports,
  },
  describe,
  uses: USES,
  arms: readArms,
  shapes: SHAPES,
  frameworks: { commands: 'OptionParser' },
  recipes: { cli_flag: OPTPARSE, env_var: ENVIRONMENT },
  dialect: RUBY,
  resolve,
} satisfies Descriptor
