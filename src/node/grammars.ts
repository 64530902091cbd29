import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { brotliDecompressSync } from 'node:zlib'
import { dirname, join } from 'pathe'
import { Language as Grammar, Parser, type Query, type Tree } from 'web-tree-sitter'
import { attempt, Fault } from '../../directives/problem.js'
import { compileQuery } from './compile-query.js'
import { withCurrentHeader } from './old-header.js'
import { compileWasm } from './optimiser.js'
import { keepingStack } from './runtime.js'

// What is loaded into the WASM runtime can't be unloaded, so grammars live as long as it does.
const loaded = new Map<string, LoadedGrammar | Fault>()

const CHUNK_LENGTH = 256

/**
 * A scanner that asks for its column, as D's does at every token, has a chunk copied into the runtime each time. So
 * chunks are short, and never end inside a surrogate pair.
 */
function chunkAt(text: string, index: number): string {
  const end = index + CHUNK_LENGTH
  return text.slice(index, (text.codePointAt(end - 1) ?? 0) > 0xffff ? end + 1 : end)
}

export class LoadedGrammar {
  readonly grammar: Grammar
  private parser: Parser
  /** Freeing one that stopped half way crashes again, and the garbage collector would do so outside any `try`. */
  private readonly crashed: Parser[] = []
  private readonly queries = new Map<string, Query>()

  /** `origin` names a user's grammar in messages; one of ours has none. */
  constructor(
    bytes: Buffer,
    private readonly origin?: string,
  ) {
    try {
      this.grammar = keepingStack(() => Grammar.loadSync(compileWasm(withCurrentHeader(bytes) as Buffer<ArrayBuffer>)))
      this.parser = new Parser().setLanguage(this.grammar)
    } catch (error) {
      throw this.unusable('is too old or damaged', error)
    }
  }

  /** Nothing if it takes longer than `milliseconds`, as recovery from errors can. */
  parse(text: string, milliseconds: number, label: string): Tree | undefined {
    const stopAt = Date.now() + milliseconds
    // The tree keeps this callback for its nodes' text, which is best given whole.
    let isParsed = false
    const read = (index: number) => (isParsed ? text.slice(index) : chunkAt(text, index))
    try {
      const tree = keepingStack(() => this.parser.parse(read, null, { progressCallback: () => Date.now() > stopAt }))
      isParsed = true
      if (!tree) this.parser.reset()
      return tree ?? undefined
    } catch (error) {
      this.crashed.push(this.parser)
      this.parser = new Parser().setLanguage(this.grammar)
      if (this.origin) throw this.unusable(`crashed on ${label}`, error)
      throw new Fault(
        'limit-exceeded',
        `The parser crashed on ${label}. Very deep nesting is the usual cause: flatten it.`,
      )
    }
  }

  /**
   * The offset at which the parser first gives up on a text. Only its log records that; the tree shows where it
   * recovered.
   */
  firstError(text: string): number | undefined {
    let position: RegExpExecArray | null = null
    let stop: number[] | undefined
    this.parser.setLogger((message) => {
      if (stop) return
      if (message.startsWith('process ')) position = /row:(\d+), col:(\d+)/.exec(message)
      // Every reading of the text so far has failed, and one of them is taken up again to recover.
      else if (message.startsWith('resume ')) stop = position?.slice(1).map(Number)
    })
    try {
      const options = { progressCallback: () => stop !== undefined }
      keepingStack(() => this.parser.parse((index) => chunkAt(text, index), null, options))?.delete()
    } finally {
      this.parser.setLogger(null)
      this.parser.reset()
    }
    if (!stop) return undefined
    const [row = 0, bytes = 0] = stop
    return text.split('\n', row).reduce((offset, line) => offset + line.length + 1, bytes / 2)
  }

  /** For a language's own queries, of which there are few: they are kept for good. */
  query(text: string, what: string): Query {
    let query = this.queries.get(text)
    if (!query) {
      query = compileQuery(this.grammar, text, what)
      this.queries.set(text, query)
    }
    return query
  }

  private unusable(state: string, error: unknown): Fault {
    const cause = (error as Error).message.split('\n')[0]?.replace(/\.$/, '') || 'no reason given'
    const fix =
      'Build it again with a current `tree-sitter build --wasm`, or take it from the package tree-sitter-wasm.'
    return new Fault('unknown-language', `The grammar ${this.origin ?? 'that we ship'} ${state} (${cause}). ${fix}`)
  }
}

/** A grammar that we ship, by its name; or one that `loadOwnGrammar` has loaded, by its key. */
export function loadGrammar(key: string): LoadedGrammar {
  return addGrammar(key, undefined, () => {
    const home = dirname(createRequire(import.meta.url).resolve('sourcetable/package.json'))
    // In one piece, which spares a copy. The part of it that is not used is never touched.
    return brotliDecompressSync(readFileSync(join(home, 'wasm', `${key}.wasm.br`)), { chunkSize: 1 << 24 })
  })
}

/** Loads a user's grammar. Its key is a hash, so that a rebuilt file is loaded anew. */
export function loadOwnGrammar(content: Uint8Array | string, origin: string): { key: string; types: string[] } {
  const bytes = Buffer.from(content)
  const key = process.getBuiltinModule('node:crypto').createHash('sha256').update(bytes).digest('hex')
  return { key, types: addGrammar(key, origin, () => bytes).grammar.types }
}

function addGrammar(key: string, origin: string | undefined, read: () => Buffer): LoadedGrammar {
  // A failure is kept too: each attempt takes memory that is never given back.
  const faults: Fault[] = []
  const outcome =
    loaded.get(key) ?? attempt(faults, undefined, () => new LoadedGrammar(read(), origin)) ?? (faults[0] as Fault)
  loaded.set(key, outcome)
  if (outcome instanceof Fault) throw new Fault(outcome.code, outcome.message)
  return outcome
}
