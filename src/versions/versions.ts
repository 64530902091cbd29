import { attempt, type Fault } from '../../directives/problem.js'
import type { Project } from '../parse/project.js'
import type { Settings } from '../settings.js'
import type { Job, Search, VersionReader } from '../table/open-sources.js'
import type { Found, Getter } from '../table/row.js'
import type { HistorySlot } from './history.js'
import { readAddedIn, readVersioned } from './read.js'

/** History as one request sees it. The command loads no more of this folder until a request uses a version. */
export class Versions implements VersionReader {
  /** Each throws if the clone lacked something that was read. Values are lazy, so they run once the table is built. */
  readonly checks: (() => void)[] = []

  constructor(
    readonly today: Project,
    readonly settings: Settings,
    readonly slot: HistorySlot,
    /** Those of the outermost request. */
    readonly faults: Fault[],
  ) {}

  rows(job: Job, search: Search): Found {
    return readVersioned(this, job, search)
  }

  addedIn(job: Job, search: Search, found: Found): Getter {
    return readAddedIn(this, job, search, found)
  }

  checked<T>(result: T): T {
    const lacking: Fault[] = []
    for (const check of this.checks) attempt(lacking, undefined, check)
    if (!lacking[0]) return result
    // Any other fault may only follow from what was missing.
    this.faults.length = 0
    throw lacking[0]
  }
}
