import { execFileSync } from 'node:child_process'
import { parseFragment } from 'parse5'
import { expect } from 'vitest'
import { Core } from '../../src/core.js'
import { createRepository, fence } from './command.js'
import { memoryFiles, ROOT, textOf } from './project.js'

const CONFIG = 'sourcetable.config.json'

const squeeze = (text) => text.replace(/\s+/g, ' ').trim()
const rowText = (cells) => cells.map((cell) => squeeze(cell).replaceAll('|', '\\|') || '~').join(' | ')

function judgeRequest({ body, answers }, rows, problems) {
  expect(answers, body).not.toEqual([])
  const wanted = (kind) => answers.filter((answer) => answer.kind === kind).map(({ lines }) => lines)
  for (const [kind, severity] of Object.entries({ problem: 'error', warning: 'warning' })) {
    const found = problems.filter((problem) => problem.severity === severity)
    if (wanted(kind).length === 0 && wanted('problem').length === 0) expect(found, body).toEqual([])
    for (const [code, ...words] of wanted(kind)) {
      const messages = found.filter((problem) => problem.code === code).map(({ message }) => message)
      expect(messages, `${body}gives ${JSON.stringify(problems)}, and no ${code}`).not.toEqual([])
      for (const word of words) expect(messages.join('\n')).toContain(word)
    }
  }
  for (const lines of wanted('rows')) expect(rows(), body).toEqual(lines)
}

export async function runInMemory({ steps }) {
  expect(steps.map(({ kind }) => kind)).toContain('sourcetable')
  const files = {}
  for (const step of steps) {
    if (step.kind === 'file') {
      files[step.name] = step.body
      continue
    }
    const core = await Core.start({ ...JSON.parse(files[CONFIG] ?? '{}'), root: ROOT, files: memoryFiles(files) })
    const page = core.page({ path: `${ROOT}/page.md` })
    const nodes = page.resolve({ kind: 'fence', body: step.body, line: 1, column: 1 })
    core.trees.clear()
    const shown = nodes.flatMap((node) => (node.type === 'table' ? node.children.slice(1) : []))
    judgeRequest(
      step,
      () => shown.map((row) => rowText(row.children.map(({ children }) => textOf(children)))),
      page.problems,
    )
  }
}

const elements = (node, tag) =>
  node.tagName === tag ? [node] : (node.childNodes ?? []).flatMap((child) => elements(child, tag))
const htmlText = (node) =>
  node.tagName === 'br' ? ' ' : (node.value ?? (node.childNodes ?? []).map(htmlText).join(''))

function judgeText(text, lines) {
  for (const line of lines) {
    if (line.startsWith('! ')) expect(squeeze(text)).not.toContain(squeeze(line.slice(2)))
    else expect(squeeze(text)).toContain(squeeze(line))
  }
}

export function runThroughCommand({ steps }) {
  expect(steps.flatMap(({ answers }) => answers)).not.toEqual([])
  const { root, write, read, run } = createRepository()
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.test', ...args], { cwd: root })
  if (steps.some(({ kind }) => kind === 'tag')) git('init', '-q', '-b', 'main')
  const requests = []
  for (const [index, step] of steps.entries()) {
    const { kind, name, body, answers } = step
    if (kind === 'file') write(name, body)
    else if (kind === 'tag')
      for (const args of [
        ['add', '-A'],
        ['commit', '-qm', name],
        ['tag', name],
      ])
        git(...args)
    else if (kind === 'run') {
      const { status, stdout, stderr } = run(...body.trim().split(/\s+/))
      for (const answer of answers) {
        if (answer.kind === 'output') expect(status, stdout + stderr).toBe(Number(answer.name))
        judgeText(answer.kind === 'holds' ? read(answer.name) : stdout + stderr, answer.lines)
      }
    } else {
      requests.push(step)
      if (steps[index + 1]?.kind !== 'sourcetable') judgeOnOnePage(requests.splice(0), write, run)
    }
  }
}

/** Starting the command costs more than a request does, so a run of requests shares a page, with a rule between them. */
function judgeOnOnePage(requests, write, run) {
  const blocks = requests.map(({ body }) => `${fence(body.trimEnd())}\n***\n\n`)
  write('page.md', blocks.join(''))
  const { stdout, stderr } = run('render', 'page.md', '--format', 'html')
  const problems = [...stderr.matchAll(/^page\.md:(\d+):\d+: (error|warning): (.*?) \[([\w-]+)\]$/gms)]
  const parts = stdout.split('<hr>')
  let line = 1
  for (const [index, request] of requests.entries()) {
    const [from, to] = [line, line + blocks[index].split('\n').length - 1]
    line = to
    const rows = () =>
      elements(parseFragment(parts[index] ?? stderr), 'tbody')
        .flatMap((table) => elements(table, 'tr'))
        .map((row) => rowText(elements(row, 'td').map(htmlText)))
    const own = problems.filter(([, at]) => from <= at && at < to)
    judgeRequest(
      request,
      rows,
      own.map(([, , severity, message, code]) => ({ severity, message, code })),
    )
  }
}
