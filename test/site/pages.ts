import { readOutline } from '../../plugin/site/content/outline.js'
import { buildSite } from '../../plugin/site/output/build-site.js'
import { createRepository } from '../support/command.js'

/** The site of `docs/`, built in this process and not written. */
export function built(files, options = {}) {
  return buildSite(readOutline(createRepository(files).path('docs')), options)
}
