import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { expect, test } from 'vitest'
import { createRepository } from '../support/command.js'

const EXAMPLE = fileURLToPath(new URL('../../example-site', import.meta.url))

test('the example site builds from its Vite config, with the values of its sources', async () => {
  const out = createRepository()
  await build({ configFile: `${EXAMPLE}/vite.config.js`, logLevel: 'silent', build: { outDir: out.root } })
  const textOf = (page) =>
    readFileSync(out.path(`${page}.html`), 'utf8')
      .replace(/<[^>]*>|\s/g, ' ')
      .replace(/ +/g, ' ')

  expect(textOf('api/status-codes')).toContain('202 Accepted The event is stored')
  expect(textOf('api/error-codes')).toContain('unknown_endpoint 404 no endpoint with the id {id}')
  expect(textOf('api/error-codes')).toContain('1003 BAD_CERTIFICATE false')
  expect(textOf('api/limits')).toContain('body may have 262144 bytes')
  expect(textOf('api/limits')).toContain('MaxReplayHours 720')
  expect(textOf('operate/feature-flags')).toContain('starts with 9')
  expect(textOf('operate/feature-flags')).not.toContain('ShadowTraffic')
  expect(textOf('operate/settings')).toContain('log-format text text, json')
  expect(textOf('operate/command-line')).toMatch(/pigeon tail Flag .* -n, --lines 20 /)
  expect(textOf('operate/environment')).toContain('PIGEON_QUEUE default The queue that')
  expect(textOf('operate/environment')).toContain('PIGEON_SIGNING_KEY yes The key that')
  expect(textOf('operate/metrics')).toContain('on :9420 unless')
  expect(textOf('operate/metrics')).toMatch(/attempts_ ?total counter project, status Tries at a delivery/)
  expect(textOf('operate/runbook')).toContain('abandoned Every try has failed. Fix the receiver')
})

test('its stored table is up to date', () => {
  expect(createRepository().runWith({ cwd: EXAMPLE }, 'check', 'docs').status).toBe(0)
})
