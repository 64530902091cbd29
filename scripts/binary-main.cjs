// The main script of the single executable. The command's files are assets inside it, and Node's `require` and `fs`
// know nothing of those. So they are given paths below the executable's own, where no real file can be, and the three
// functions by which the command reaches its files learn those paths. Nothing is unpacked to the disk.
const fs = require('node:fs')
const Module = require('node:module')
const { dirname, join, relative, resolve, sep } = require('node:path')
const { getRawAsset } = require('node:sea')

const HOME = process.execPath
const PACKAGES = {
  'sourcetable/package.json': 'package.json',
  'web-tree-sitter': 'web-tree-sitter.cjs',
  'web-tree-sitter/web-tree-sitter.wasm': 'web-tree-sitter.wasm',
}

const isInside = (path) => typeof path === 'string' && resolve(path).startsWith(HOME + sep)
const read = (path) => Buffer.from(getRawAsset(relative(HOME, path).replaceAll(sep, '/')))

/** Nothing for one of Node's modules, and for whatever a user's config file asks for. */
function locate(request, parent) {
  if (!isInside(parent?.filename)) return undefined
  if (Object.hasOwn(PACKAGES, request)) return join(HOME, PACKAGES[request])
  return request.startsWith('.') ? join(dirname(parent.filename), request) : undefined
}

const loaded = new Map()
function load(path) {
  if (!loaded.has(path)) {
    const module = Object.assign(new Module(path), { filename: path })
    loaded.set(path, module)
    module._compile(read(path).toString(), path)
  }
  return loaded.get(path).exports
}

const { _load, _resolveFilename } = Module
const { readFileSync } = fs
Module._resolveFilename = (request, parent, ...rest) =>
  locate(request, parent) ?? _resolveFilename.call(Module, request, parent, ...rest)
Module._load = (request, parent, ...rest) => {
  const path = locate(request, parent)
  return path ? load(path) : _load.call(Module, request, parent, ...rest)
}
fs.readFileSync = (path, ...rest) => (isInside(path) ? read(path) : readFileSync(path, ...rest))

load(join(HOME, 'dist/cli.cjs'))
