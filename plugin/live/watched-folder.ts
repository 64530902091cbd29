import { type FSWatcher, watch } from 'node:fs'
import { lastChange, nearestExisting, type PathKind, stampOf } from './stamp.js'

export interface WatchedPath {
  path: string
  kind: PathKind
  stamp: string
  /** A page that was read before this time may have seen an older state. */
  changedAt: number
  pages: Set<string>
}

/**
 * The watched paths of one folder: files in it, and its own listing. The folder is watched and not the files, because
 * an atomic save replaces a file. Events are only hints to look; stamps decide what has changed.
 */
export class WatchedFolder {
  readonly paths = new Map<string, WatchedPath>()
  private events?: FSWatcher
  private mayHaveMoved = false

  constructor(
    readonly folder: string,
    private readonly onHint: (folder: WatchedFolder) => void,
  ) {
    this.listen()
  }

  add(path: string, kind: PathKind): WatchedPath {
    // The stamp is taken before the time, so that a change between the two is caught by either.
    const watched = this.paths.get(path) ?? {
      path,
      kind,
      stamp: stampOf(path, kind),
      changedAt: lastChange(path),
      pages: new Set(),
    }
    this.paths.set(path, watched)
    return watched
  }

  /** The paths that changed since the last call. */
  takeChanges(): WatchedPath[] {
    if (this.mayHaveMoved) this.listen()
    const changed: WatchedPath[] = []
    for (const watched of this.paths.values()) {
      const stamp = stampOf(watched.path, watched.kind)
      if (stamp !== watched.stamp) changed.push(Object.assign(watched, { stamp, changedAt: Date.now() }))
    }
    return changed
  }

  /** While the folder is missing, the nearest one above it is watched for its return. */
  listen(): void {
    const previous = this.events
    this.mayHaveMoved = false
    try {
      this.events = watch(nearestExisting(this.folder), { persistent: false }, (event) => {
        this.mayHaveMoved ||= event === 'rename'
        this.onHint(this)
      }).on('error', () => this.close())
    } catch {
      // The system is out of watches, or has none here. Polling still finds each change.
    }
    if (previous !== this.events) previous?.close()
  }

  close(): void {
    this.events?.close()
    this.events = undefined
  }
}
