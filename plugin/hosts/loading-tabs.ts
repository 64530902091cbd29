import { EventEmitter, once } from 'node:events'
import type { ServerResponse } from 'node:http'

/** Not every client that asks for HTML is a browser that will connect. */
const PATIENCE_MS = 3000

/** Tabs that were given a page but have no socket to the dev server yet, and so would miss a change. */
export class LoadingTabs {
  private readonly responses = new Set<ServerResponse>()
  private readonly events = new EventEmitter()

  add(response: ServerResponse): void {
    if (response.destroyed) return
    this.responses.add(response)
    response.once('close', () => {
      setTimeout(() => this.release(response), response.writableFinished ? PATIENCE_MS : 0).unref()
    })
  }

  /** A socket does not say which request it follows, so it counts for the oldest. */
  connect(): void {
    const [oldest] = this.responses
    if (oldest) this.release(oldest)
  }

  async settled(): Promise<void> {
    while (this.responses.size > 0) await once(this.events, 'release')
  }

  private release(response: ServerResponse): void {
    this.responses.delete(response)
    this.events.emit('release')
  }
}
