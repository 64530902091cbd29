import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { run } from '../conformance/toolchains.js'

const SOURCE = `package press

type Fault int

const (
	// The paper is stuck.
	Jam Fault = 10
	// The tray is empty.
	Empty Fault = 20
	// The cover is open.
	Open Fault = 30
	// The drum is worn.
	Worn Fault = 40
	// The fuser is cold.
	Cold Fault = 50
)
`

const ROWS = '| Name | Value |\n| - | - |\n| Jam | 10 |\n| Empty | 20 |\n| Open | 30 |\n| Worn | 40 |\n| Cold | 50 |'

/** A git repository in Go, with no trace of Node: one stored table, and one that was written by hand. */
export function createGoProject(root) {
  const path = (name) => join(root, name)
  const read = (name) => readFileSync(path(name), 'utf8')
  function write(name, text) {
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(path(name), text)
  }
  write('go.mod', 'module example.com/press\n')
  write('fault.go', SOURCE)
  write(
    'docs/faults.md',
    `<!-- sourcetable\nfile: ../fault.go\ncolumns: [name, value]\n-->\n\n${ROWS}\n\n<!-- /sourcetable -->\n`,
  )
  write('old docs/codes.md', `# Codes\n\n${ROWS}\n`)
  run('git', ['init', '--quiet'], { cwd: root })
  return {
    root,
    read,
    write,
    /** Makes both tables out of date. */
    addFault: () => write('fault.go', SOURCE.replace(/^\)/m, '\tHot Fault = 60\n)')),
    run(program, args, env) {
      const { status, stdout, stderr } = spawnSync(program, args, {
        cwd: root,
        env,
        encoding: 'utf8',
        timeout: 900_000,
      })
      return { status, output: `${stdout}${stderr}` }
    },
  }
}

export function expectRun({ status, output }, expectedStatus, pattern) {
  assert.equal(status, expectedStatus, output)
  assert.match(output, pattern)
}
