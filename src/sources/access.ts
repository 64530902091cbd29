import { relative, resolve } from 'pathe'
import { globTest, splitGlob } from './patterns.js'

const SECRET_FOLDER = /(?:^|\/)\.(?:git|ssh|aws|gnupg|kube|docker)(?:\/|$)/i
const SECRET_FILE =
  /(?:^|\/)(?:\.env(?:rc|[._-][^/]*)?|id_(?:rsa|dsa|ecdsa|ed25519)[^/]*|\.(?:npmrc|netrc|pypirc|pgpass|htpasswd|git-credentials)|[^/]+\.(?:env|pem|key|p12|pfx|ppk|jks|keystore|tfstate))$/i
/** What editors, Terraform and people add to the name of a copy: `.backup`, `.1703.backup`, `.orig`, `~`, ` copy`. */
const BACKUP =
  /(?:[._-](?:backup|bak|bkp|old|orig|save|saved|copy|prev|tmp|swp|\d[\d_T-]{0,30})| copy(?: \d+)?| \(\d+\)|[~#]){1,6}$/i
const EXAMPLE = /(?:^|[/._-])(?:example|sample|template|dist|defaults?)(?:\.env)?$/i

export const isInside = (folder: string, path: string): boolean =>
  path === folder || path.startsWith(folder.endsWith('/') ? folder : `${folder}/`)

/** `path` is relative to the folder that is trusted, so that a project may itself live under `.docker/`. */
export function isSecret(path: string): boolean {
  const original = path.replace(/(?<=^|\/)#(?=[^/]*#$)/, '').replace(BACKUP, '')
  return SECRET_FOLDER.test(path) || [path, original].some((name) => SECRET_FILE.test(name) && !EXAMPLE.test(name))
}

export type Verdict = 'allowed' | 'outside' | 'secret'

/** Judges paths whose symlinks are resolved. An allowed folder keeps its secrets; a file or glob gives them up. */
export function createGuard(root: string, allow: string[], realPath: (path: string) => string) {
  const folders = [root]
  const globs: { base: string; matches: (path: string) => boolean }[] = []
  for (const entry of allow) {
    const { base, glob } = splitGlob(entry)
    const real = realPath(resolve(root, base))
    if (glob) globs.push({ base: real, matches: globTest(glob) })
    else folders.push(real)
  }
  return (path: string, kind: 'file' | 'folder'): Verdict => {
    const reaching = globs.filter(({ base }) => isInside(base, path))
    if (reaching.some(({ base, matches }) => kind === 'folder' || matches(relative(base, path)))) return 'allowed'
    const holders = folders.filter((folder) => isInside(folder, path))
    if (holders.length === 0) return 'outside'
    return holders.every((folder) => isSecret(relative(folder, path))) ? 'secret' : 'allowed'
  }
}
