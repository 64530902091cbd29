import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe']
const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)))

/** Nothing on a machine without one: write `describe.skipIf(!chromiumPath)`, so that the tests are reported as skipped. */
export const chromiumPath = process.env.CHROMIUM_PATH || onPath.find((path) => existsSync(path))

/** A headless Playwright browser, which the caller closes. */
export async function launchBrowser() {
  const { chromium } = await import('playwright-core')
  return chromium.launch({ executablePath: chromiumPath, args: ['--disable-gpu'] })
}
