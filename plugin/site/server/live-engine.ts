import { Core } from '../../../src/core.js'
import type { EngineOptions } from '../../../src/settings.js'
import { PageWatcher } from '../../live/watcher.js'
import { loadSettings } from '../../setup/config.js'
import { configFiles } from '../../setup/config-paths.js'

/** An engine that follows the config file and what it imports, whether they are edited, made or removed. */
export class LiveEngine {
  private started?: Promise<Core>
  private readonly watcher: PageWatcher

  constructor(
    private readonly folder: string,
    private readonly options: EngineOptions,
    onNewSettings: () => void,
  ) {
    this.watcher = new PageWatcher(() => {
      this.watchConfig()
      this.restart()
      onNewSettings()
    })
    this.watchConfig()
  }

  /** Rejects with a `SettingsError` for as long as the config file is wrong. */
  core(): Promise<Core> {
    this.started ??= loadSettings(this.folder, this.options).then(Core.start)
    return this.started
  }

  /** Sees a change of the config file at once, without waiting for its event. */
  check(): void {
    this.watcher.check()
  }

  /** Drops all that the engine holds, which after an exception may be half made. */
  restart(): void {
    // It may never have started, and after a trap in WASM its trees may be impossible to delete.
    this.started?.then((core) => core.trees.clear()).catch(() => undefined)
    this.started = undefined
  }

  close(): void {
    this.watcher.close()
    this.restart()
  }

  /** Again after each change, which may have added an import. */
  private watchConfig(): void {
    const readAt = Date.now()
    this.watcher.set('config', { files: configFiles(this.folder), folders: [] }, readAt)
  }
}
