import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'pathe'
import type { Fault } from '../../directives/problem.js'
import { isMap, readEntries } from '../../directives/shapes.js'
import { decode } from '../../src/node/decode.js'
import type { EngineOptions, Settings } from '../../src/settings.js'
import { findConfig } from './config-paths.js'
import { settingShapes } from './setting-shapes.js'

/** A setting or a config file that can't be used. Its message is complete, and needs no stack. */
export class SettingsError extends Error {}

/** The config file's settings, with a plugin's own options over them. Throws a `SettingsError`. */
export async function loadSettings(folder: string, { files, ...options }: EngineOptions = {}): Promise<EngineOptions> {
  const path = files ? undefined : findConfig(resolve(folder))
  const fromFile = path ? check(await readConfig(path), path, dirname(path)) : {}
  const own = check(options, 'The options of sourcetable', '.')
  return { ...fromFile, ...own, limits: { ...fromFile.limits, ...own.limits }, files }
}

async function readConfig(path: string): Promise<unknown> {
  try {
    if (path.endsWith('.json')) return JSON.parse(decode(readFileSync(path))?.text ?? '')
    const { evaluateConfig } = await import('./config-module.js')
    return await evaluateConfig(path)
  } catch (error) {
    throw new SettingsError(`${path}: ${error instanceof Error ? error.message : error}`)
  }
}

function check(value: unknown, origin: string, folder: string): Settings {
  if (!isMap(value))
    throw new SettingsError(`${origin}: expected an object of settings, such as { "onError": "warn" }.`)
  const faults: Fault[] = []
  const { $schema: _, ...entries } = value
  const settings = readEntries(settingShapes(folder), entries, { noun: 'setting', prefix: '', faults })
  if (faults.length > 0) throw new SettingsError(faults.map(({ message }) => `${origin}: ${message}`).join('\n'))
  return settings as Settings
}
