const ANSWERS = ['rows', 'problem', 'warning', 'output', 'holds']

/**
 * Reads a file of worked examples. A case is a `## title` and then fenced blocks, which are its steps:
 *
 *     LANG PATH     writes a file
 *     tag NAME      commits every file and tags the commit
 *     sourcetable   a request. Every answer after it must hold:
 *       rows          cell text, with ` | ` between cells, `\|` for a pipe and `~` for an empty cell
 *       problem       an error: its code, then a line for each text that its message holds
 *       warning       the same, for a warning. A request with no such block must give none.
 *     run           a command line, without `sourcetable`. Every answer after it must hold:
 *       output N      the exit status, and lines that the output holds (`! text`: does not hold)
 *       holds PATH    the same, for a file afterwards
 */
export function readCases(markdown) {
  const cases = []
  for (const [, title, , kind, name, body] of markdown.matchAll(/^## (.+)$|^(`{3,})(\S+) ?(.*)\n([\s\S]*?)^\2$/gm)) {
    const { steps, files } = cases.at(-1) ?? {}
    if (title) cases.push({ title, steps: [], files: {} })
    else if (ANSWERS.includes(kind)) steps.at(-1).answers.push({ kind, name, lines: body.split('\n').filter(Boolean) })
    else if (['sourcetable', 'run', 'tag'].includes(kind)) steps.push({ kind, name, body, answers: [] })
    else {
      steps.push({ kind: 'file', name, body, answers: [] })
      files[name] = body
    }
  }
  return cases
}
