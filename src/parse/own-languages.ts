import { dirname, join, resolve } from 'pathe'
import { Fault } from '../../directives/problem.js'
import type { CommentStyle, Language } from '../../grammars/model/index.js'
import { decode } from '../node/decode.js'
import { loadOwnGrammar } from '../node/grammars.js'
import type { LanguageSetting } from '../settings.js'
import type { Trail } from '../sources/dependencies.js'
import type { ProjectFiles } from '../sources/project-files.js'

/** Where each grammar pack keeps a grammar, the preferred pack first. */
const PACKS = [
  (name: string) => `tree-sitter-wasm/out/${name}/tree-sitter-${name}.wasm`,
  (name: string) => `tree-sitter-wasms/out/tree-sitter-${name}.wasm`,
]

/** Stripped from whatever a grammar calls a comment, where the setting does not say. */
const USUAL_MARKERS: Omit<CommentStyle, 'nodes'> = {
  line: ['//', '--', '#', ';', '%', '!'],
  block: [
    ['/*', '*/'],
    ['(*', '*)'],
    ['{-', '-}'],
    ['<!--', '-->'],
    ['#=', '=#'],
    ['<#', '#>'],
    ['#|', '|#'],
  ],
}

/**
 * A language that is read when a source needs it. The files of one that we do not ship are that source's dependencies.
 * The command's bundle has the built-in ones in this form too.
 */
export interface OwnLanguage extends Language {
  load(files: ProjectFiles, trail: Trail): Language
}

export const isOwn = (language: Language): language is OwnLanguage => 'load' in language

export function ownLanguage(id: string, setting: LanguageSetting): OwnLanguage {
  const { grammar: grammarPath, queries: queryPaths = {}, comments, extensions = [], title = id, ...rest } = setting
  const outline = {
    ...rest,
    id: id.toLowerCase(),
    title,
    extensions: extensions.map((extension) => extension.replace(/^\./, '').toLowerCase()),
    grammar: '',
    comments: { nodes: [] },
    queries: queryPaths,
  }
  return {
    ...outline,
    load(files, trail) {
      const path = resolve(files.root, grammarPath)
      const { key, types } = loadOwnGrammar(files.readTrusted(path, trail), files.label(path))
      const queries = Object.entries(queryPaths).map(([name, query]) => [name, readQuery(files, query, trail)])
      return {
        ...outline,
        grammar: key,
        comments: { nodes: types.filter((type) => /comment$/.test(type)), ...USUAL_MARKERS, ...comments },
        queries: Object.fromEntries(queries),
      }
    },
  }
}

/** A query in the settings: the path of a `.scm` file, or its text. */
export const readQuery = (files: ProjectFiles, query: string, trail: Trail): string =>
  query.endsWith('.scm') ? (decode(files.readTrusted(resolve(files.root, query), trail))?.text ?? '') : query

/** The language in a grammar pack that is installed at or above `folder`. */
export function packLanguage(files: ProjectFiles, folder: string, name: string, trail: Trail): OwnLanguage | undefined {
  // The name comes from a page, and must not steer the path.
  if (!/^[\w-]+$/.test(name)) return undefined
  for (let at = folder; ; at = dirname(at)) {
    for (const locate of PACKS) {
      const grammar = join(at, 'node_modules', locate(name.toLowerCase().replaceAll('-', '_')))
      trail.files.add(grammar)
      if (files.system.stat(grammar)) return ownLanguage(name, { grammar })
    }
    if (dirname(at) === at) return undefined
  }
}

export const noSuchLanguage = (name: string, near: string): Fault =>
  new Fault(
    'unknown-language',
    `No language "${name}".${near.startsWith(' Did') ? near : ''} For a grammar that is not built in, run \`npm install -D tree-sitter-wasm\`, or add its .wasm file to the setting "languages".`,
    'language',
  )
