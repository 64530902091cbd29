import { Fault } from '../../directives/problem.js'
import type { Project } from '../parse/project.js'
import type { Settings } from '../settings.js'
import type { Job, Search } from '../table/open-sources.js'
import { History, type HistorySlot, type Version } from './history.js'
import { checkObjects, type Inquiry } from './look.js'
import type { Versions } from './versions.js'

export function historyIn(slot: HistorySlot, today: Project, { allow = [] }: Settings): History {
  slot.history ??= new History(today.files.system, allow, today.trees)
  return slot.history
}

/** Throws `unknown-ref` where there is no repository. */
export function inquire({ today, settings, slot }: Versions, job: Job, search: Search): Inquiry {
  const history = historyIn(slot, today, settings)
  const { ref: _, changed_since: __, ...request } = job.request
  const repository = history.repositoryOf(today, job.folder, job.trail)
  // The worker gets ready while git resolves the refs.
  repository.store.open()
  return { ...search, job: { ...job, request, project: today }, history, repository }
}

/** The version at a ref, for rows that a table will show. */
export function versionAt(versions: Versions, inquiry: Inquiry, ref: string): Version {
  const { job, history, repository } = inquiry
  const version = history.hold(job.project, repository, repository.resolve(ref, job.trail))
  versions.checks.push(() => checkObjects(inquiry, version))
  return version
}

/** Runs `work`, and puts a fault that it throws at an option. */
export function blaming<T>(option: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (error instanceof Fault) error.option ??= option
    throw error
  }
}

/** Says which version a fault is about: today's file may well be fine. */
export function atVersion(fault: Fault, { commit }: Version): Fault {
  return commit ? Object.assign(fault, { message: `At ${commit.name}: ${fault.message}` }) : fault
}
