#!/usr/bin/env node
import { CommanderError } from 'commander'
import { SettingsError } from '../plugin/setup/config.js'
import { printable } from '../plugin/setup/report.js'
import { compilePatternsOnce, optimiseWasm } from '../src/node/optimiser.js'
import { guardOutput } from './guard-output.js'
import { program } from './program.js'

guardOutput(process.stdout)
// After stdout is open: once a flag has changed, Node compiles its own modules from source.
optimiseWasm(false)
compilePatternsOnce()

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

/** Left to itself, Node would print the line that threw, which in a minified bundle is all of it. */
function reportInternalError(error: unknown): void {
  const { message = String(error), stack = message, syscall } = Object(error) as NodeJS.ErrnoException
  const text = process.env.SOURCETABLE_DEBUG ? stack : (message.split('\n')[0]?.slice(0, 300) ?? '')
  const advice = 'This is a bug in sourcetable. Set SOURCETABLE_DEBUG=1 for a stack trace, and please report it.'
  // A full disk or a missing permission is not a bug.
  console.error(printable(syscall ? `sourcetable: error: ${text}` : `sourcetable: internal error: ${text}\n${advice}`))
}

process.on('uncaughtException', (error) => {
  reportInternalError(error)
  process.exit(2)
})

program.parseAsync().catch((error) => {
  if (error instanceof SettingsError) console.error(printable(`sourcetable: error: ${error.message}`))
  else if (!(error instanceof CommanderError)) reportInternalError(error)
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2
})
