import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { installNode } from '../../conformance/toolchains.js'
import { homeText, pageText } from './pages.js'
import { succeed } from './processes.js'

export const CHECKOUT = fileURLToPath(new URL('../../..', import.meta.url))
const FIXTURES = join(CHECKOUT, 'test/hosts')

const remove = (path) => rmSync(path, { recursive: true, force: true })

export async function pack(folder) {
  await succeed(['npm', 'pack', '--pack-destination', folder], CHECKOUT)
  const { name, version } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'))
  return join(folder, `${name}-${version}.tgz`)
}

export async function install(folder, { node, ...dependencies }, tarball) {
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }))
  // Marks a workspace, or Vite would not serve the packages above each site.
  writeFileSync(join(folder, 'lerna.json'), '{}')
  remove(join(folder, 'node_modules/sourcetable'))
  await succeed(['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', tarball], folder)
  if (!node) return
  const link = join(folder, 'node_modules/.bin/node')
  remove(link)
  symlinkSync(installNode(node), link)
}

/** One host's site, laid out afresh inside its install. Its own package.json gives it caches of its own. */
export class Site {
  constructor(host, installed, name) {
    const folder = join(installed, name)
    Object.assign(this, { host, folder })
    remove(folder)
    cpSync(join(installed, 'package.json'), join(folder, 'package.json'))
    cpSync(join(FIXTURES, 'sites', host.site), folder, { recursive: true })
    this.restoreSources()
    this.write(host.home.file, homeText(host))
    for (const page of host.pages) {
      this.write(page.file, pageText(host, page))
      if (page.includes) this.write(join(dirname(page.file), page.includes), 'Lines\n\nthat\n\nshift the rest.\n')
    }
  }

  restoreSources() {
    this.remove('code')
    cpSync(join(FIXTURES, 'sources'), this.folder, { recursive: true })
  }

  read(file) {
    return readFileSync(join(this.folder, file), 'utf8')
  }

  write(file, text) {
    mkdirSync(dirname(join(this.folder, file)), { recursive: true })
    writeFileSync(join(this.folder, file), text)
  }

  replace(file, before, after) {
    const text = this.read(file)
    if (!text.includes(before)) throw new Error(`${file} has no "${before}".`)
    this.write(file, text.replace(before, after))
  }

  remove(file) {
    remove(join(this.folder, file))
  }
}
