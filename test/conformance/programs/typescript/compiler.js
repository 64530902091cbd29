import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

const compilerIn = (packages) => createRequire(join(packages, 'package.json'))('typescript5')

/** TypeScript's checker over some files, and every node in them. */
export function compile(packages, files) {
  const ts = compilerIn(packages)
  const options = { target: 'esnext', module: 'preserve', lib: ['esnext', 'dom'], types: [], strict: true }
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(options, packages).options)
  const nodes = []
  const visit = (node) => {
    nodes.push(node)
    ts.forEachChild(node, visit)
  }
  for (const file of files) visit(program.getSourceFile(file))
  return { ts, checker: program.getTypeChecker(), nodes }
}

export const lineOf = (node) => node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1

/** Copies a fixture program beside the packages that it needs, compiles it, and imports one of its modules. */
export function runFixture(name, entry, { scratch, packages }) {
  const ts = compilerIn(packages)
  cpSync(new URL(name, import.meta.url), scratch, { recursive: true })
  cpSync(join(packages, 'package.json'), join(scratch, 'package.json'))
  const sources = readdirSync(scratch, { recursive: true }).filter((file) => file.endsWith('.ts'))
  for (const path of sources.map((file) => join(scratch, file))) {
    const code = ts.transpile(readFileSync(path, 'utf8'), { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022 })
    writeFileSync(path.replace(/ts$/, 'js'), code)
  }
  symlinkSync(join(packages, 'node_modules'), join(scratch, 'node_modules'))
  return import(pathToFileURL(join(scratch, entry)))
}
