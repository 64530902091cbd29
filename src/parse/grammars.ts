import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { brotliDecompressSync } from 'node:zlib'
import { dirname, join } from 'pathe'
import { Language as Grammar, Parser, Query } from 'web-tree-sitter'

// The WASM runtime is one a process, and what is loaded into it can't be unloaded, so engines share these.
let runtime: Promise<void> | undefined
const loaded = new Map<string, LoadedGrammar>()

export function startRuntime(): Promise<void> {
  runtime ??= Parser.init()
  return runtime
}

export class LoadedGrammar {
  readonly parser = new Parser()
  private readonly queries = new Map<string, Query>()

  constructor(readonly grammar: Grammar) {
    this.parser.setLanguage(grammar)
  }

  /** For a language's own queries, of which there are few: they are kept for good. */
  query(text: string): Query {
    let query = this.queries.get(text)
    if (!query) {
      query = new Query(this.grammar, text)
      this.queries.set(text, query)
    }
    return query
  }
}

export function loadGrammar(name: string): LoadedGrammar {
  let grammar = loaded.get(name)
  if (!grammar) {
    const home = dirname(createRequire(import.meta.url).resolve('sourcetable/package.json'))
    const bytes = brotliDecompressSync(readFileSync(join(home, 'wasm', `${name}.wasm.br`)))
    grammar = new LoadedGrammar(Grammar.loadSync(new WebAssembly.Module(bytes)))
    loaded.set(name, grammar)
  }
  return grammar
}
