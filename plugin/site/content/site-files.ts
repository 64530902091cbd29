import { realpathSync } from 'node:fs'
import { extname, join, normalize, relative } from 'pathe'
import { disk } from '../../../src/node/disk.js'
import { isInside, isSecret } from '../../../src/sources/access.js'

/** What a site may publish is a list of kinds, so that a source in a language that we don't know stays private too. */
const MEDIA: Record<string, string> = {
  '.apng': 'image/apng',
  '.avif': 'image/avif',
  '.bmp': 'image/bmp',
  '.gif': 'image/gif',
  '.ico': 'image/x-icon',
  '.jpeg': 'image/jpeg',
  '.jpg': 'image/jpeg',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.webp': 'image/webp',
  '.m4a': 'audio/mp4',
  '.mp3': 'audio/mpeg',
  '.ogg': 'audio/ogg',
  '.wav': 'audio/wav',
  '.mov': 'video/quicktime',
  '.mp4': 'video/mp4',
  '.webm': 'video/webm',
  '.vtt': 'text/vtt; charset=utf-8',
  '.pdf': 'application/pdf',
}

/** These may as well be private (`notes.txt`), so they are served only where a page links to them. */
const DOWNLOADS: Record<string, string> = {
  '.csv': 'text/csv; charset=utf-8',
  '.tsv': 'text/tab-separated-values; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.gz': 'application/gzip',
  '.tgz': 'application/gzip',
  '.zip': 'application/zip',
}

/** The list of the pages' markdown, for language models. */
export const LLMS_NAME = 'llms.txt'

const extensionOf = (name: string) => extname(name).toLowerCase()
export const isMarkdown = (name: string): boolean => /\.(?:md|markdown)$/i.test(name)
export const isMedia = (name: string): boolean => extensionOf(name) in MEDIA
export const assetType = (name: string): string | undefined => MEDIA[extensionOf(name)] ?? DOWNLOADS[extensionOf(name)]

export const isPrivate = (name: string): boolean =>
  name.split('/').some((part) => part.startsWith('.') || part === 'node_modules') || isSecret(name)

export function realPath(path: string): string {
  try {
    return normalize(realpathSync.native(path))
  } catch {
    return path
  }
}

/** The real path of a file that the site may publish. A link is judged by its target too: `logo.png -> main.rs`. */
export function publicFile(folder: string, name: string, isOfKind: (name: string) => unknown): string | undefined {
  const path = realPath(join(folder, name))
  const isAllowed = (candidate: string) => isOfKind(candidate) && !isPrivate(candidate)
  if (!isInside(folder, path) || !isAllowed(name) || !isAllowed(relative(folder, path))) return undefined
  return disk.stat(path)?.kind === 'file' ? path : undefined
}
