import { run } from './processes.js'

/** Several times what a build or the start of a server takes on an idle machine. */
const PATIENCE_MS = 150_000

/**
 * Rarely, rspack hangs on its own persistent cache, with or without us. For a host that names such a cache, an attempt
 * that gives `undefined` for having run out of patience is made once more without it.
 */
export async function survivingHang(site, attempt) {
  const { hangsOn } = site.host
  const result = await attempt(hangsOn && PATIENCE_MS)
  if (result || !hangsOn) return result
  console.log(`note ${site.name}: hung, so it runs again without ${hangsOn}`)
  site.remove(hangsOn)
  return attempt()
}

/** Runs the host's build, and gives its exit code and output. */
export const build = (site) =>
  survivingHang(site, async (patience) => {
    const result = await run(site.host.build.split(' '), site.folder, patience)
    return patience && result.timedOut ? undefined : result
  })
