/** How a site writes its links. */
export interface LinkStyle {
  /** Where the site is published, ending in `/`. Without it links are relative, and work wherever the files are put. */
  base?: string
  /** `guide.html` and not `guide`, which only some static hosts understand. */
  extensions: boolean
}

const isFolder = (route: string) => route === '' || route.endsWith('/')

export const outputName = (route: string): string => (isFolder(route) ? `${route}index.html` : `${route}.html`)

/** A base as people type it: `docs`, `/docs/`, a whole URL, or `./` for none. */
export function readBase(written: string | undefined): string | undefined {
  if (!written || written.startsWith('.')) return undefined
  const base = /^https?:\/\//.test(written) ? written : `/${written}`.replace(/\/+/g, '/')
  return base.replace(/\/*$/, '/')
}

/** The addresses that the page at `route` uses for the rest of its site. */
export class Addresses {
  constructor(
    private readonly style: LinkStyle,
    readonly route: string,
  ) {}

  fromHome(): Addresses {
    return new Addresses(this.style, '')
  }

  file(name: string): string {
    const base = this.style.base ?? '../'.repeat(this.route.split('/').length - 1)
    return base + name.split('/').map(encodeURIComponent).join('/')
  }

  page(route: string): string {
    const { base, extensions } = this.style
    // Opened from disk, a link to a folder would show its list of files.
    return this.file(extensions && !(base && isFolder(route)) ? outputName(route) : route)
  }
}

/** `100%.md` is not a valid escape, and means itself. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}
