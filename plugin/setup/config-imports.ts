// Finds the files that a config depends on by reading its text, since Node does not report what an ES module imported.
// It errs on the side of too many, which costs only a needless reload.
import { readFileSync, realpathSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, isAbsolute, normalize, resolve } from 'pathe'

/** A string with no spaces or holes. Group 1 is there where it is imported. */
const LITERAL = /(\b(?:from|import|require)\s*\(?\s*)?(["'`])([^\s"'`$*]+)\2/g
const SCRIPT = /\.[cm]?[jt]s$/
const DATA = /\.(?:json|ya?ml|toml|txt)$/
/** What `require` tries after a name. */
const ENDINGS = ['', '.js', '.json', '/index.js', '/index.json']

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** A package of the user's own workspace, or a `#name` of theirs. An installed one does not change. */
function ownPackage(name: string, importer: string): string[] {
  try {
    const path = createRequire(importer).resolve(name)
    return isAbsolute(path) && !/[\\/]node_modules[\\/]/.test(path) ? [normalize(path)] : []
  } catch {
    return []
  }
}

function namedBy(script: string): string[] {
  // Node resolves imports from the real file.
  const importer = normalize(realpathSync(script))
  return [...readFileSync(importer, 'utf8').matchAll(LITERAL)].flatMap(([, imported, , name = '']) => {
    const path = resolve(dirname(importer), name)
    // A file that the config may read itself, as in `readFileSync(join(__dirname, 'limits.json'))`.
    if (!imported) return DATA.test(name) || SCRIPT.test(name) ? [path].filter(isFile) : []
    if (!name.startsWith('.') && !isAbsolute(name)) return ownPackage(name, importer)
    // One that is missing is watched for, under every name that it may get.
    const candidates = ENDINGS.map((ending) => path + ending)
    const found = candidates.find(isFile)
    return found ? [found] : candidates
  })
}

/** The config file, the modules that it imports at any depth, and the data files that they name. */
export function withImports(config: string): string[] {
  const files = new Set([config])
  for (const path of files) {
    try {
      if (SCRIPT.test(path)) for (const named of namedBy(path)) files.add(named)
    } catch {
      // Missing or unreadable: loading the config will say so.
    }
  }
  return [...files]
}
