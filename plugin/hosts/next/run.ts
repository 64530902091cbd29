// Turbopack starts and ends the processes of its loaders as it likes, so none of them can watch the sources. Each writes
// the outcome of a page to a file. The dev server's own process, which loaded the config, reads those and watches.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'pathe'
import type { Settings } from '../../../src/settings.js'
import { PageWatcher } from '../../live/watcher.js'
import { fileNameOf, SIGNALS_FOLDER, Signals } from '../bundler/signals.js'
import type { Outcome } from '../filler.js'
import { Tracker } from '../tracker.js'

export interface Setup {
  folder: string
  settings: Settings
  isDev: boolean
}

/** A build may run beside a dev server. */
const homeOf = ({ folder, isDev }: Setup) => join(folder, SIGNALS_FOLDER, isDev ? 'dev' : 'build')
const outcomesOf = (setup: Setup) => join(homeOf(setup), 'outcomes')

export const signalsOf = (setup: Setup): Signals => new Signals(homeOf(setup))

/** Called whenever the config is loaded. */
export function startRun(setup: Setup): void {
  try {
    signalsOf(setup).startRun()
  } catch (error) {
    // `next start` loads the config too, and may have a read-only disk.
    if (!['EROFS', 'EACCES', 'EPERM'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error
    if (process.argv.includes('build')) throw error
  }
  if (setup.isDev) followOutcomes(outcomesOf(setup), signalsOf(setup))
}

/** The tracker of a loader's process under a dev server. It leaves watching and reporting to the server. */
export class ForwardingTracker extends Tracker {
  constructor(private readonly setup: Setup) {
    super()
  }

  override record(page: string, outcome: Outcome): void {
    this.outcomes.set(page, outcome)
    const file = join(outcomesOf(this.setup), fileNameOf(page))
    mkdirSync(outcomesOf(this.setup), { recursive: true })
    writeFileSync(`${file}.${process.pid}`, JSON.stringify({ page, outcome }))
    renameSync(`${file}.${process.pid}`, `${file}.json`)
  }
}

function followOutcomes(folder: string, signals: Signals): void {
  const startedAt = Date.now()
  const tracker = new Tracker()
  tracker.watch((pages) => pages.map((page) => signals.markStale(page)))

  function readAll(): void {
    const now = Date.now()
    mkdirSync(folder, { recursive: true })
    const files = readdirSync(folder).flatMap((name) => (name.endsWith('.json') ? join(folder, name) : []))
    for (const file of files) {
      const { page, outcome }: { page: string; outcome: Outcome } = JSON.parse(readFileSync(file, 'utf8'))
      if (outcome.readAt > (tracker.outcomeOf(page)?.readAt ?? startedAt)) tracker.record(page, outcome)
    }
    watcher.set(folder, { files, folders: [folder] }, now)
  }
  const watcher = new PageWatcher(readAll)
  readAll()
}
