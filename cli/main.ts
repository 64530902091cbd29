#!/usr/bin/env node
import { CommanderError } from 'commander'
import { SettingsError } from '../plugin/setup/config.js'
import { optimiseWasm } from './optimiser.js'
import { program } from './program.js'

optimiseWasm(false)

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

program.parseAsync().catch((error) => {
  if (error instanceof SettingsError) console.error(`sourcetable: error: ${error.message}`)
  else if (!(error instanceof CommanderError)) throw error
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2
})
