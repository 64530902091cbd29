import type { Browser } from 'playwright-core'
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { launchBrowser } from '../support/browser.js'

/** One browser for a group of tests. Returns the function that opens a tab, in which no script may throw. */
export function useBrowser() {
  let browser: Browser
  beforeAll(async () => {
    browser = await launchBrowser()
  })
  afterAll(() => browser?.close())

  return async (url, options = {}) => {
    const page = await browser.newPage(options)
    const errors = []
    page.on('pageerror', (error) => errors.push(error.message))
    onTestFinished(async () => {
      await page.close()
      expect(errors).toEqual([])
    })
    await page.goto(url)
    return page
  }
}

export const namesOn = (page) => page.locator('tbody tr:not([hidden]) td:first-child').allTextContents()

/** In the window, and under nothing that sticks. */
export const isInSight = (locator) =>
  locator.evaluate((element) => {
    const { left, top, width, height } = element.getBoundingClientRect()
    return element.contains(document.elementFromPoint(left + width / 2, top + Math.min(height / 2, 8)))
  })
