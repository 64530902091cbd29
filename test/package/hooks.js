import assert from 'node:assert/strict'
import { join } from 'node:path'
import { run } from '../conformance/toolchains.js'
import { tool } from '../support/tools.js'
import { createGoProject, expectRun } from './project.js'

/** The real pre-commit installs the hooks from the last commit. */
export async function checkHooks({ checkout, scratch, check }) {
  const project = createGoProject(join(scratch, 'for-hooks'))
  const rev = run('git', ['rev-parse', 'HEAD'], { cwd: checkout }).trim()
  const hooks = [{ id: 'sourcetable-check' }, { id: 'sourcetable-sync', args: ['docs'] }]
  // Or pre-commit may download a Node of its own.
  const config = { default_language_version: { node: 'system' }, repos: [{ repo: checkout, rev, hooks }] }
  project.write('.pre-commit-config.yaml', JSON.stringify(config))
  function runHooks() {
    run('git', ['add', '--all'], { cwd: project.root })
    return project.run(tool('pre-commit'), ['run'], { ...process.env, PRE_COMMIT_HOME: join(scratch, 'pre-commit') })
  }

  const passed = /^Check tables.*Passed\nUpdate stored tables.*Passed$/m
  if (!(await check('pre-commit: installs the hooks, and passes', () => expectRun(runHooks(), 0, passed)))) return
  await check('pre-commit: after a change of the source, check fails and sync fixes the page', () => {
    project.addFault()
    expectRun(runHooks(), 1, /\[out-of-date\].*files were modified by this hook/s)
    assert.match(project.read('docs/faults.md'), /\| Hot \| 60 \|/)
    expectRun(runHooks(), 0, passed)
  })
}
