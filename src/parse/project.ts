import { Fault } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'
import type { Language, Source } from '../../grammars/model/index.js'
import { Trail } from '../sources/dependencies.js'
import type { ProjectFiles } from '../sources/project-files.js'
import type { Languages } from './languages.js'
import { isOwn, noSuchLanguage, packLanguage } from './own-languages.js'
import { ParsedSource } from './source.js'
import type { Trees } from './trees.js'

/** The parsed sources under one root, for as long as the files are taken not to change. */
export class Project {
  readonly nesting: Source['nesting']
  private readonly sources = new Map<string, ParsedSource>()
  private readonly ownLanguages = new Map<Language, { trail: Trail; loaded?: Language }>()
  private readonly indexes = new Map<string, { trail: Trail; value: unknown }>()
  private readonly opened = new Set<string>()
  private followedBytes = 0
  private generation = -1

  constructor(
    readonly files: ProjectFiles,
    readonly languages: Languages,
    readonly trees: Trees,
    /** Set where the files are a commit's: its ref for source links, and the id of each file's content. */
    readonly past?: { link: string; idOf(path: string): string | undefined },
  ) {
    this.nesting = { depth: 0, limit: files.limits.expressionDepth }
  }

  /** Call before each request. */
  prepare(): void {
    this.trees.trim()
    this.resume()
  }

  /** Call instead of `prepare` where the request has already begun in another project with the same trees. */
  resume(): void {
    if (this.generation !== this.trees.generation) {
      this.sources.clear()
      this.opened.clear()
    }
    this.followedBytes = 0
    this.generation = this.trees.generation
    this.nesting.depth = 0
  }

  /** Counts a file that an import or an include leads to. What is open already takes no more memory. */
  follow(path: string, size: number): void {
    if (this.opened.has(path)) return
    this.followedBytes += size
    const most = this.files.limits.followedBytes
    if (this.followedBytes <= most) return
    const fix = 'Name a file that includes less, or raise the setting "limits.followedBytes".'
    throw new Fault(
      'limit-exceeded',
      `Following imports and includes opens over ${most} bytes, up to ${this.files.label(path)}. ${fix}`,
      'file',
    )
  }

  /** Makes a thing once for each key. `trail` learns of the files that it is made from. */
  shared<T>(key: string, trail: Trail, make: (trail: Trail) => T): T {
    let kept = this.indexes.get(key)
    if (!kept) {
      const own = new Trail()
      trail.used.add(own)
      kept = { trail: own, value: make(own) }
      this.indexes.set(key, kept)
    }
    trail.used.add(kept.trail)
    return kept.value as T
  }

  /** The language that the `language` option names, on a page in `folder`. */
  languageNamed(name: string, folder: string, trail: Trail): Language {
    const language = this.languages.find(name) ?? packLanguage(this.files, folder, name, trail)
    if (language) return language
    throw noSuchLanguage(
      name,
      suggest(
        name,
        this.languages.all.map(({ id }) => id),
      ),
    )
  }

  /** The language ready to parse with. `trail` learns of the files that it is made from. */
  load(language: Language, trail: Trail): Language {
    if (!isOwn(language)) return language
    const kept = this.ownLanguages.get(language) ?? { trail: new Trail() }
    this.ownLanguages.set(language, kept)
    trail.used.add(kept.trail)
    kept.loaded ??= language.load(this.files, kept.trail)
    return kept.loaded
  }

  /** A name with an extension is not read for a shebang: a glob may sweep up any number of images. */
  detect(path: string, trail: Trail): Language | undefined {
    const hasExtension = /[^/]\.[^/]*$/.test(path)
    return (
      this.languages.byPath(path) ??
      (hasExtension ? undefined : this.languages.byShebang(this.files.read(path, trail).text))
    )
  }

  open(path: string, trail: Trail, known = this.languages.byPath(path)): ParsedSource {
    this.files.admit(path, 'file', trail)
    const language = this.load(known ?? this.byShebang(path, trail), trail)
    const key = `${language.id}:${path}${this.past ? `\0${this.past.idOf(path)}\0` : ''}`
    let source = this.sources.get(key)
    if (!source) {
      const { text, guessed } = this.files.read(path, trail)
      source = new ParsedSource(this, { key, path, text: text.replace(/\r\n?/g, '\n'), language, guessed })
      this.sources.set(key, source)
      this.opened.add(path)
    }
    trail.used.add(source.trail)
    return source
  }

  private byShebang(path: string, trail: Trail): Language {
    const language = this.languages.byShebang(this.files.read(path, trail).text)
    if (language) return language
    const fix = 'Add the option "language"; `sourcetable languages` lists them.'
    throw new Fault('unknown-language', `Can't detect the language of ${this.files.label(path)}. ${fix}`)
  }
}
