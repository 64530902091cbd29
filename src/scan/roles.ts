// Decides from its path what a file is for: which pages are today's reference docs, and which sources are the project's
// own. Paths are relative to the project root.
import { isPage } from '../markdown/is-page.js'

const NOT_OWN_FOLDER =
  /^(?:[\w.-]*[._-])?(?:tests?|testing|testdata|testutils?|fixtures?|e2e|mocks?|snippets|jmh|benchmarks?|bench(?:es)?|examples?|samples?|demos?|playgrounds?)$|^(?:__\w+__|test[_-]\w+|tests?(?:uite|Fixtures)|spec|vendor(?:ed)?|_vendor|third[_-]?party|3rdparty|deps|bower_components|site-packages|single_include|migrations)$/i
/** Each with the glob that excludes its like. */
const NOT_OWN_FILE: [RegExp, string][] = [
  [/_test\.\w+$/, '*_test.*'],
  [/_spec\.rb$/, '*_spec.rb'],
  [/^test_/, 'test_*'],
  [/^(?:conftest|tests?)\.\w+$/, '{conftest,test,tests}.*'],
  [/\.(?:test|spec|test-d|tst|stories|min|bench)\.\w+$/, '*.{test,spec,test-d,tst,stories,min,bench}.*'],
  [/[._-](?:example|sample)\./, '*[._-]{example,sample}.*'],
  [/[a-z]Tests?\.\w+$/, '*{Test,Tests}.*'],
]

/**
 * For a test, a fixture, an example or vendored code: a glob for the folder or file that makes it one. Folders that
 * hold the page too don't count, since the README of an example is about that example.
 */
export function foreignPart(source: string, page: string): string | undefined {
  const [folders, own] = [source.split('/'), page.split('/')]
  const name = folders.pop() ?? ''
  const shared = folders.findIndex((folder, at) => folder !== own[at])
  const below = shared < 0 ? [] : folders.slice(shared)
  // In `src/main/java/com/example`, the folders are a package's name.
  const packageAt = below.findIndex((folder, at) => /^(?:java|kotlin|scala)$/.test(folder) && below[at - 1] === 'main')
  const folder = (packageAt < 0 ? below : below.slice(0, packageAt)).find(
    (one) =>
      NOT_OWN_FOLDER.test(one) || /[a-z.]Tests?(?:\.|$)/.test(one) || (one === 'dist' && /\.[cm]?[jt]s$/.test(name)),
  )
  return folder ?? NOT_OWN_FILE.find(([pattern]) => pattern.test(name))?.[1]
}

/** Shell completion repeats the names of flags and their choices. */
export const isCompletion = (path: string): boolean => /(?:^|[/_-])completions?[/.]/i.test(path)

export const isGenerated = (path: string, text: string): boolean =>
  /(?:^|[/._-])(?:generated|gen|pb|pb2)[/._-]|\.d\.[cm]?ts$|\.pyi$/.test(path) ||
  /do not edit|@generated|auto-?generated|generated (?:by|from|code)/i.test(text.slice(0, 1200))

/** Prose, pictures, lock files and the like: a name in one of these is not a sign that the code has it. */
export const holdsNoCode = (path: string): boolean =>
  isPage(path) ||
  /\.(?:rst|adoc|txt|tex|pot?|xlf|csv|tsv|log|lock|sum|map|snap|svg|png|jpe?g|gif|webp|ico|pdf|woff2?|ttf|eot|mp[34]|zip|gz|jar|wasm|ipynb|[1-8])$|[.-]lock\.\w+$|(?:^|\/)(?:changelog|changes|news|history)[^/.]*$/i.test(
    path,
  )

/** Pages about the past or the future, which are right to differ from today's code. */
const DATED =
  /(?:^|\/)(?:change[_-]?logs?|changes|history|news|\w*releases|release|release[_-]?notes?|what-?s-?new|breaking[_-]?changes|migrat(?:ion|ing|e)s?|upgrad(?:e|ing)|deprecations|roadmap|todo)(?:[\d._-][^/]*)?(?:\/|$)|[_-](?:changelog|migration|upgrade)(?:[_-]guide)?\.\w+$|(?:^|\/)(?:blog|_?posts|adrs?|rfcs?|proposals?|archived?|versioned_docs|version-[\d.x]+)\//i
const FOREIGN_PAGE =
  /(?:^|\/)(?:vendor|third[_-]?party|3rdparty|testdata|(?:test[_-])?fixtures?|__\w+__|tests?\/.+|i18n|translations?|locales?)\//i
const LOCALE =
  /(?<=^|[/._-])(?:en|ar|bn|cn|cs|da|de|el|es|fa|fi|fr|he|hi|hu|id|it|ja|jp|ko|kr|nl|pl|pt|ro|ru|sv|th|tr|tw|uk|vi|zh)(?:[_-](?:[a-z]{2}|han[st]))?(?:\/|(?=\.\w+$))/i
const VERSION = /(?<=^|\/)(?:v\d+(?:\.[\dx]+)*|\d+(?:\.[\dx]+)+|latest|current|next|stable)\//

export const isChangelog = (path: string): boolean =>
  /^(?:docs?\/)?(?:change(?:log|s)|history|news)(?:\.\w+)?$/i.test(path)

/** What such a page names is on its way out, or is explained there. */
export const isUpgradeGuide = (page: string): boolean =>
  DATED.test(page) && /migrat|upgrad|deprecat|breaking/i.test(page)

/** The pages that describe today's code: no changelog, and of a page's versions and translations only the main one. */
export function currentPages(pages: string[]): Set<string> {
  const kept = pages.filter((page) => !DATED.test(page) && !FOREIGN_PAGE.test(page))
  const originals = bestOfEach(kept, LOCALE, (locale) => (locale === '' ? 'z' : /^en/i.test(locale) ? 'y' : ''))
  return newestOf(originals)
}

/** Less those of which a folder such as `v2` or `latest` has a newer version. */
export function newestOf(paths: string[]): Set<string> {
  const padded = (version: string) => version.replace(/^v/, '').replace(/\d+/g, (digits) => digits.padStart(6, '0'))
  return new Set(bestOfEach(paths, VERSION, (version) => padded(version) || 'z'))
}

/** Of the pages that differ only in what `part` matches, those of the highest rank. */
function bestOfEach(pages: string[], part: RegExp, rank: (text: string) => string): string[] {
  const ranked = pages.map((page) => ({
    page,
    rest: page.replace(part, '').replace(/[._-]\./, '.'),
    rank: rank(part.exec(page)?.[0] ?? ''),
  }))
  const best = new Map<string, string>()
  for (const { rest, rank } of ranked) if (rank >= (best.get(rest) ?? '')) best.set(rest, rank)
  return ranked.filter(({ rest, rank }) => best.get(rest) === rank).map(({ page }) => page)
}
