import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { cargo, TARGET } from './cargo.js'
import { printingProgram, tallyPrinted } from './show.js'

/** Every public constant, flag and data-free variant in rustdoc's index, with an expression that gives its value. */
function publicItems({ index, root }, crate) {
  const found = new Map()
  const visited = new Set()
  const add = (item, query, expression, parent) => found.set(item.id, { item, query, expression, parent })

  function visit(item, path) {
    const { module, use, constant, enum: enumeration, struct } = item?.inner ?? {}
    if (use) return use.is_glob ? visitModule(index[use.id], path.slice(0, -1)) : visit(index[use.id], path)
    const written = path.map((name) => `r#${name}`).join('::')
    if (module) visitModule(item, path)
    if (constant) add(item, 'constant', written)
    const type = enumeration ?? struct
    if (!type || type.generics.params.length > 0) return
    const variants = type.variants?.map((id) => index[id]) ?? []
    if (variants.every(({ inner }) => inner.variant.kind === 'plain'))
      for (const variant of variants) add(variant, 'enum_variant', `${written}::${variant.name} as i128`, item)
    const inherent = type.impls.map((id) => index[id].inner.impl).filter(({ trait }) => !trait)
    const members = inherent.flatMap(({ items }) => items.map((id) => index[id]))
    const isFlags = members.some(({ name }) => name === 'from_bits_truncate')
    for (const member of members.filter(({ inner }) => inner.assoc_const)) {
      if (isFlags) add(member, 'enum_variant', `${written}::${member.name}.bits()`, item)
      else add(member, 'constant', `${written}::${member.name}`, item)
    }
  }

  function visitModule(item, path) {
    if (!item?.inner.module || visited.has(item.id)) return
    visited.add(item.id)
    for (const child of item.inner.module.items.map((id) => index[id]))
      visit(child, [...path, child.name ?? child.inner.use?.name])
  }

  visitModule(index[root], [crate])
  return [...found.values()]
}

export function checkCrates(names, { extract, tally, scratch }) {
  const dependencies = names.map((name) => `${name} = "*"`).join('\n')
  const manifest = `[package]\nname = "print-${names[0]}"\nversion = "0.0.0"\nedition = "2021"\n[dependencies]\n${dependencies}\n`
  mkdirSync(join(scratch, 'src'))
  writeFileSync(join(scratch, 'Cargo.toml'), manifest)
  writeFileSync(join(scratch, 'src/main.rs'), 'fn main() {}')
  // rustdoc's JSON is an unstable option, which a stable toolchain gives only with this variable.
  const env = { RUSTC_BOOTSTRAP: '1', RUSTDOCFLAGS: '-Z unstable-options --output-format json --document-hidden-items' }
  cargo(scratch, ['doc', '--no-deps', ...names.flatMap((name) => ['--package', name])], { env })
  const items = names
    .map((name) => name.replaceAll('-', '_'))
    .flatMap((crate) => publicItems(JSON.parse(readFileSync(join(TARGET, `doc/${crate}.json`), 'utf8')), crate))
  const program = printingProgram(items.map(({ expression }) => expression))
  writeFileSync(join(scratch, 'src/main.rs'), `#![allow(warnings)]\n${program}`)

  const tables = new Map()
  function rowsOf(file, query) {
    const columns = ['name', 'parent', 'value', 'value_kind', 'line']
    const key = `${query} ${file}`
    if (!tables.has(key)) tables.set(key, extract({ file, query, columns, hidden: true, allow_incomplete: true }).rows)
    return tables.get(key)
  }
  tallyPrinted(cargo(scratch, ['run']), tally, (id) => {
    const { item, query, expression, parent } = items[id]
    const { filename, begin, end } = item.span
    const named = rowsOf(resolve(scratch, filename), query).filter(({ name }) => name === item.name)
    // A flag's span is that of the whole `bitflags!`.
    const inSpan = named.filter(({ line }) => line >= begin[0] && line <= end[0])
    const row = inSpan.find((candidate) => candidate.parent === parent?.name) ?? inSpan[0]
    return { label: expression.replaceAll('r#', ''), row }
  })
}
