import { normalize } from 'pathe'

/** The part of Rspress's route service that its check for dead anchors reads from. */
export interface RouteService {
  setRouteAnchorIds?(file: string, ids: Set<string>): void
}

/** The ids of each page's rows, for Rspress's check for dead anchors, which knows only headings. */
export class RowAnchors {
  private readonly ids = new Map<string, string[]>()

  record(file: string, ids: string[]): void {
    this.ids.set(normalize(file), ids)
  }

  /**
   * Each compilation registers a page's anchors, in no fixed order, and the one for llms.txt runs no plugin of ours.
   * Links are checked at the first registration, so one that comes before the rows are known is dropped.
   */
  addTo(routes: RouteService): void {
    const register = routes.setRouteAnchorIds?.bind(routes)
    routes.setRouteAnchorIds = (file, headings) => {
      const rows = this.ids.get(normalize(file))
      if (rows) register?.(file, new Set([...headings, ...rows]))
    }
  }
}
