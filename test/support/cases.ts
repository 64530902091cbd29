/**
 * Reads a file of worked examples. A case is a `## title` with sources (a fence whose info is `LANG PATH`), then
 * pairs of a `sourcetable` fence and either a `rows` fence (cell text with ` | ` between cells, `\|` for a pipe and
 * `~` for an empty cell) or a `problem` fence (the code, then a line for each text that its message holds).
 */
export function readCases(markdown) {
  const cases = []
  for (const [, title, , info, body] of markdown.matchAll(/^## (.+)$|^(`{3,})(\S.*)\n([\s\S]*?)^\2$/gm)) {
    const current = cases.at(-1)
    if (title) cases.push({ title, files: {}, checks: [] })
    else if (info === 'sourcetable') current.checks.push({ request: body })
    else if (info === 'rows' || info === 'problem') current.checks.at(-1)[info] = body.split('\n').filter(Boolean)
    else current.files[info.slice(info.indexOf(' ') + 1)] = body
  }
  return cases
}
