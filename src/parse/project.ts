import { Fault } from '../../directives/problem.js'
import type { Language } from '../../grammars/model/index.js'
import type { Trail } from '../sources/dependencies.js'
import type { ProjectFiles } from '../sources/project-files.js'
import type { Languages } from './languages.js'
import { ParsedSource } from './source.js'
import type { Trees } from './trees.js'

/** The parsed sources under one root, for as long as the files are taken not to change. */
export class Project {
  /** How deep the evaluator is, across files. */
  depth = 0
  private readonly sources = new Map<string, ParsedSource>()
  private generation = -1

  constructor(
    readonly files: ProjectFiles,
    readonly languages: Languages,
    readonly trees: Trees,
  ) {}

  /** Call before each request. */
  prepare(): void {
    this.trees.trim()
    if (this.generation !== this.trees.generation) this.sources.clear()
    this.generation = this.trees.generation
    this.depth = 0
  }

  /** A name with an extension is not read for a shebang: a glob may sweep up any number of images. */
  detect(path: string, trail: Trail): Language | undefined {
    const hasExtension = /[^/]\.[^/]*$/.test(path)
    return (
      this.languages.byPath(path) ??
      (hasExtension ? undefined : this.languages.byShebang(this.files.read(path, trail).text))
    )
  }

  open(path: string, trail: Trail, language = this.detect(path, trail)): ParsedSource {
    const key = `${language?.id}:${path}`
    let source = this.sources.get(key)
    if (source) this.files.admit(path, 'file', trail)
    else {
      const { text, guessed } = this.files.read(path, trail)
      const found = language ?? this.languages.byShebang(text)
      if (!found) {
        const fix = 'Add the option "language"; `sourcetable languages` lists them.'
        throw new Fault('unknown-language', `Can't tell the language of ${this.files.label(path)}. ${fix}`)
      }
      source = new ParsedSource(this, { key, path, text: text.replace(/\r\n?/g, '\n'), language: found, guessed })
      this.sources.set(key, source)
    }
    trail.used.add(source.trail)
    return source
  }
}
