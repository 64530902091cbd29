import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { installNode } from '../../conformance/toolchains.js'
import { tool } from '../../support/tools.js'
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

export async function install(folder, { node, tools = [], overrides, ...dependencies }, tarball) {
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies, overrides }))
  // Marks a workspace, or Vite would not serve the packages above each site.
  writeFileSync(join(folder, 'lerna.json'), '{}')
  remove(join(folder, 'node_modules/sourcetable'))
  await succeed(['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', tarball], folder)
  const programs = [...(node ? [installNode(node)] : []), ...tools.map(tool)]
  for (const program of programs) {
    const link = join(folder, 'node_modules/.bin', basename(program))
    remove(link)
    symlinkSync(program, link)
  }
}

/** One host's site, laid out afresh inside its install. Its own package.json gives it caches of its own. */
export class Site {
  constructor(host, installed, name) {
    const folder = join(installed, name)
    // Outside, the sources are beside the install and so beyond the bundler's root, in one repository with it.
    const code = host.outside ? `../../${name}-code` : 'code'
    if (host.outside) mkdirSync(join(installed, '../.git'), { recursive: true })
    Object.assign(this, { host, name, folder, code })
    remove(folder)
    cpSync(join(installed, 'package.json'), join(folder, 'package.json'))
    this.copyIn(host.layers ?? [host.site])
    this.restoreSources()
    if (host.home) this.write(host.home.file, homeText(host, code))
    for (const page of host.pages ?? []) {
      this.write(page.file, pageText(host, page, code))
      if (page.includes) this.write(join(dirname(page.file), page.includes), 'Lines\n\nthat\n\nshift the rest.\n')
    }
  }

  /** `code` stands for the folder of the sources, wherever that is. */
  path(file) {
    return join(this.folder, file.replace(/^code\b/, this.code))
  }

  /** Folders of sites/, each over those before it. */
  copyIn(layers) {
    for (const layer of layers) cpSync(join(FIXTURES, 'sites', layer), this.folder, { recursive: true })
  }

  restoreSources() {
    this.remove('code')
    cpSync(join(FIXTURES, 'sources/code'), this.path('code'), { recursive: true })
  }

  read(file) {
    return readFileSync(this.path(file), 'utf8')
  }

  write(file, text) {
    mkdirSync(dirname(this.path(file)), { recursive: true })
    writeFileSync(this.path(file), text)
  }

  replace(file, before, after) {
    const text = this.read(file)
    if (!text.includes(before)) throw new Error(`${file} has no "${before}".`)
    this.write(file, text.replace(before, after))
  }

  remove(file) {
    remove(this.path(file))
  }
}
