import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import { run } from '../conformance/toolchains.js'
import { tool } from '../support/tools.js'
import { createGoProject, expectRun } from './project.js'

/** The action as a runner has it: the committed files alone, apart from the repository that uses it. */
export async function checkAction({ checkout, scratch, check }) {
  const folder = join(scratch, 'action')
  run('git', ['clone', '--quiet', checkout, folder])
  const action = parse(readFileSync(join(folder, 'action.yml'), 'utf8'))
  const project = createGoProject(join(scratch, 'for-action'))

  /** Runs the steps in order, until one fails. */
  function runSteps(inputs = {}) {
    const valueFor = (expression) => {
      const [, context, name] = /^\$\{\{ (github|inputs)\.(\w+) \}\}$/.exec(expression)
      return context === 'inputs' ? (inputs[name] ?? action.inputs[name].default) : { action_path: folder }[name]
    }
    let result
    for (const step of action.runs.steps) {
      const env = Object.fromEntries(Object.entries(step.env).map(([name, value]) => [name, valueFor(value)]))
      result = project.run(step.shell, ['--noprofile', '--norc', '-eo', 'pipefail', '-c', step.run], {
        ...process.env,
        ...env,
      })
      if (result.status !== 0) break
    }
    return result
  }

  await check("action: actionlint takes the manual's workflow, and knows the inputs", () => {
    const manual = readFileSync(join(checkout, 'docs/ci.md'), 'utf8')
    const workflow = /```yaml\n(on:.*?)```/s.exec(manual)[1].replace(/uses: \S+\/sourcetable@.*/, 'uses: ./action')
    project.write('action/action.yml', readFileSync(join(folder, 'action.yml')))
    const lint = (text) => {
      project.write('.github/workflows/docs.yml', text)
      return project.run(tool('actionlint'), [])
    }
    expectRun(lint(workflow), 0, /^$/)
    expectRun(lint(workflow.replace('paths:', 'pahts:')), 1, /input "pahts" is not defined/)
  })
  await check('action: builds itself, and passes', () => {
    expectRun(runSteps(), 0, /Checked 1 request in 2 pages: 0 problems/)
    assert.doesNotMatch(run('git', ['status', '--short'], { cwd: project.root }), /package|node_modules/)
  })
  project.addFault()
  await check('action: annotates a table that is out of date', () =>
    expectRun(runSteps(), 1, /^::error file=docs\/faults\.md,line=1,col=1,title=out-of-date::.*Hot/m),
  )
  await check('action: scan annotates a table that was written by hand', () =>
    expectRun(runSteps({ command: 'scan' }), 1, /^::\w+ file=old docs\/codes\.md,line=\d+.*Hot/m),
  )
  await check('action: takes paths by spaces or by lines', () => {
    expectRun(runSteps({ paths: 'old*/*.md docs' }), 1, /in 2 pages: 1 problem/)
    expectRun(runSteps({ paths: 'old docs\n' }), 0, /in 1 page: 0 problems/)
  })
  await check('action: refuses another command', () => expectRun(runSteps({ command: 'sync' }), 2, /^::error::Set/))
}
