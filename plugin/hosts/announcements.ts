import { channel, subscribe, unsubscribe } from 'node:diagnostics_channel'
import type { Root } from 'mdast'
import type { Outcome } from './filler.js'

/** A config names the remark plugin and the Vite plugin apart, so they meet on a channel of the process. */
const NAME = 'sourcetable:page'

interface Announcement {
  outcome: Outcome
  isTaken: boolean
}

/** True if a listener takes on the page's problems and dependencies. */
export function announce(outcome: Outcome): boolean {
  const announcement: Announcement = { outcome, isTaken: false }
  channel(NAME).publish(announcement)
  return announcement.isTaken
}

/** `take` says whether the page is one of its own. Gives the function that ends the listening. */
export function listenToPages(take: (outcome: Outcome) => boolean): () => void {
  const listener = (message: unknown) => {
    const announcement = message as Announcement
    if (take(announcement.outcome)) announcement.isTaken = true
  }
  subscribe(NAME, listener)
  return () => unsubscribe(NAME, listener)
}

const OFFERS = 'sourcetable:offer'

/** A page with a request, which the remark plugin is about to fill. */
export interface Offer {
  tree: Root
  file: { path: string; data: object; toString(): string }
  /** Those of the remark plugin. */
  options: object
  filling?: Promise<void>
}

/** Lets a host's loader fill the page in the remark plugin's place. Nothing if no loader wants to. */
export function offerPage(offer: Offer): Promise<void> | undefined {
  channel(OFFERS).publish(offer)
  return offer.filling
}

export function listenToOffers(fill: (offer: Offer) => Promise<void> | undefined): void {
  subscribe(OFFERS, (message) => {
    const offer = message as Offer
    offer.filling ??= fill(offer)
  })
}
