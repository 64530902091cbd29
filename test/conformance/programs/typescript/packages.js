import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { compile, lineOf } from './compiler.js'

/** A package's TypeScript files that match `holds`. Several builds often ship the same file, which counts once. */
function compilePackages(names, packages, holds) {
  const byText = new Map()
  for (const name of names) {
    const folder = join(packages, 'node_modules', name)
    for (const file of readdirSync(folder, { recursive: true }).sort()) {
      // The compiler's own library describes the platform, over files that merge with no import between them.
      if (!file.endsWith('.ts') || /^(?:node_modules\/|lib\/lib\.)/.test(file)) continue
      const text = readFileSync(join(folder, file), 'utf8')
      if (holds.test(text) && !byText.has(text)) byText.set(text, join(folder, file))
    }
  }
  const labelOf = ({ name }) => `${relative(packages, name.getSourceFile().fileName)}:${lineOf(name)} ${name.text}`
  return { ...compile(packages, [...byText.values()]), labelOf }
}

/** The request for one declaration, by its qualified name; none for one inside a function. */
function requestFor(ts, node) {
  const path = [node.name.text]
  for (let outer = node.parent; !ts.isSourceFile(outer); outer = outer.parent) {
    if (ts.isModuleDeclaration(outer) && outer.name.text !== 'global') path.unshift(outer.name.text)
    else if (!ts.isModuleBlock(outer) && !ts.isModuleDeclaration(outer)) return undefined
  }
  return { file: node.getSourceFile().fileName, symbol: path.join('.'), hidden: true }
}

export function checkEnums(names, { extract, tally, packages }) {
  const { ts, checker, nodes, labelOf } = compilePackages(names, packages, /\benum /)
  const tables = new Map()
  for (const member of nodes.filter(ts.isEnumMember)) {
    const expected = checker.getConstantValue(member)
    if (expected === undefined) continue
    const file = member.getSourceFile().fileName
    if (!tables.has(file)) tables.set(file, extract({ file, symbol: '*', hidden: true, allow_incomplete: true }).rows)
    const isIt = ({ name, line }) => name === member.name.text && line === lineOf(member.name)
    tally.value(labelOf(member), expected, tables.get(file).find(isIt))
  }
}

/** Rows against the compiler's list. A table that is refused counts as missing, and one that is silently short as wrong. */
function compareLists(tally, label, expected, { problems }, got) {
  if (problems.length > 0) tally.add('missing', label, undefined, problems[0].message)
  else tally.text(label, ...[expected, got].map((list) => [...new Set(list)].sort().join(', ')))
}

export function checkUnions(names, { extract, tally, packages }) {
  const { ts, checker, nodes, labelOf } = compilePackages(names, packages, /\btype \w+ =/)
  for (const alias of nodes.filter(ts.isTypeAliasDeclaration)) {
    const request = requestFor(ts, alias)
    const type = checker.getTypeAtLocation(alias.name)
    if (!request || alias.typeParameters || !type.isUnion() || !type.types.every((part) => part.isLiteral())) continue
    const result = extract(request)
    const values = type.types.map(({ value }) => String(value))
    compareLists(tally, labelOf(alias), values, result, result.rows.map(({ value = '' }) => value))
  }
}

/** The outermost keys of each interface, with those of its bases. */
export function checkInterfaces(names, { extract, tally, packages }) {
  const { ts, checker, nodes, labelOf } = compilePackages(names, packages, /\binterface \w+(?:Options|Config|Settings)/)
  for (const declaration of nodes.filter(ts.isInterfaceDeclaration)) {
    const request = requestFor(ts, declaration)
    if (!request || !/(?:Options|Config|Settings)$/.test(declaration.name.text)) continue
    const properties = checker.getPropertiesOfType(checker.getTypeAtLocation(declaration.name))
    const result = extract({ ...request, query: 'config_key', allow_empty: true })
    const known = properties.map(({ name }) => name)
    const outermost = result.rows.map(({ key }) => (known.includes(key) ? key : key.replace(/(?:\.|\[\]).*/, '')))
    compareLists(tally, labelOf(declaration), known, result, outermost)
    for (const { name, flags } of properties) {
      const row = result.rows.find(({ key }) => key === name)
      if (row) tally.text(`${labelOf(declaration)}.${name}`, flags & ts.SymbolFlags.Optional ? '' : 'yes', row.required)
    }
  }
}
