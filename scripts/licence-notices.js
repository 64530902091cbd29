// tree-sitter-wasm carries no notices for the grammars in it, so their facts are kept in licences/grammars.json.
import { readFileSync } from 'node:fs'

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8')

/**
 * The text of LICENSES.md for these grammars. `sources` is tree-sitter-wasm's own `devDependencies`, which pin what it
 * builds from: the MPL asks that recipients are told where that source is.
 */
export function licenceNotices(names, sources) {
  const entries = JSON.parse(read('licences/grammars.json'))
  const missing = names.filter((name) => !Object.hasOwn(entries, name))
  if (missing.length > 0) {
    throw new Error(
      `No licence is recorded for the grammar ${missing.join(', ')}. Add it to scripts/licences/grammars.json, from its repository's LICENSE and NOTICE.`,
    )
  }
  const notices = names.map((name) => {
    const { repository, licences, copyright } = entries[name]
    const lines = [
      `Upstream: <https://github.com/${repository}>`,
      `Built from: ${builtFrom(repository, sources)}`,
      `Licence: ${licences.join(' and ')}`,
      ...(copyright.length > 0 ? copyright : ['Upstream states no copyright line.']),
    ]
    return `### ${name}\n\n${lines.map((line) => `- ${line}`).join('\n')}`
  })
  const texts = [...new Set(names.flatMap((name) => entries[name].licences))]
    .sort()
    .map((licence) => `### ${licence}\n\n\`\`\`text\n${read(`licences/${licence}.txt`).trimEnd()}\n\`\`\``)
  const preface =
    'Each `.wasm.br` file here is a tree-sitter grammar as the package tree-sitter-wasm compiled it, compressed and otherwise unchanged. Each stays under its own licence.'
  return `${['# Licences of the grammars', preface, '## Grammars', ...notices, '## Licence texts', ...texts].join('\n\n')}\n`
}

function builtFrom(repository, sources) {
  const lastPart = (name) => name.split('/').at(-1)
  const found = Object.entries(sources).find(([name]) => lastPart(name) === lastPart(repository))
  if (!found)
    throw new Error(`tree-sitter-wasm no longer builds from ${repository}. Fix scripts/licences/grammars.json.`)
  const [name, version] = found
  return version.startsWith('git+') ? `\`${version}\`` : `the npm package \`${name}@${version}\``
}
