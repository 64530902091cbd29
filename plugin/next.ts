import { fileURLToPath } from 'node:url'
import { dirname } from 'pathe'
import type { Settings } from '../src/settings.js'
import { isCalledByHost } from './hosts/misplaced.js'
import { type Loaders, surroundMdxLoaders } from './hosts/next/rules.js'
import { startRun } from './hosts/next/run.js'
import { plainError } from './hosts/tracker.js'

const LOADER = './next-loader.js'

interface WebpackConfig {
  module: { rules: unknown[] }
}

interface NextConfig {
  turbopack?: { rules?: Record<string, unknown> }
  webpack?: ((config: WebpackConfig, context: object) => WebpackConfig) | null
}

function refuse(): never {
  throw plainError(
    'sourcetable/next found no loader for MDX. It has to wrap the whole config, after the plugin of @next/mdx, Fumadocs or Nextra: write `export default withSourcetable(withMDX(config))`.',
  )
}

/**
 * `next build docs` does not change the working directory, and passes nothing to a config. So this finds the caller.
 */
function siteFolder(): string {
  const file = /(?:\(|at (?:async )?)((?:file:|\/|\w:\\)[^\n]*?next\.config\.)/.exec(new Error().stack ?? '')?.[1]
  return file ? dirname(file.startsWith('file:') ? fileURLToPath(file) : file) : process.cwd()
}

/** Adds sourcetable to a Next.js config that compiles MDX, and keeps all that is in it. */
export default function withSourcetable<Config extends object>(
  this: unknown,
  config: Config,
  settings: Settings = {},
): Config {
  if (isCalledByHost(this)) refuse()
  return extend(config, siteFolder(), settings) as Config
}

function extend(config: object, folder: string, settings: Settings): object {
  if (typeof config === 'function') return async (...args: unknown[]) => extend(await config(...args), folder, settings)
  if (config instanceof Promise) return config.then((resolved) => extend(resolved, folder, settings))
  if (typeof config !== 'object') refuse()
  if ('files' in settings) throw plainError('sourcetable/next runs in other processes, so it can take no `files`.')

  // Turbopack refuses options that hold `undefined`.
  const setup = {
    folder,
    settings: JSON.parse(JSON.stringify(settings)),
    isDev: process.env.NODE_ENV === 'development',
  }
  const loader = fileURLToPath(new URL(LOADER, import.meta.url))
  const loaders: Loaders = {
    before: { loader, options: { ...setup, step: 'beforePage' } },
    after: { loader, options: { ...setup, step: 'afterPage' } },
  }
  const { turbopack, webpack }: NextConfig = config
  const rules = Object.entries(turbopack?.rules ?? {})
  const surrounded = surroundMdxLoaders(
    rules.map(([, rule]) => rule),
    loaders,
  )
  if (process.env.TURBOPACK && !surrounded) refuse()
  startRun(setup)

  return {
    ...config,
    ...(surrounded && {
      turbopack: { ...turbopack, rules: Object.fromEntries(rules.map(([glob], index) => [glob, surrounded[index]])) },
    }),
    webpack(given: WebpackConfig, context: object): WebpackConfig {
      const result = webpack?.(given, context) ?? given
      result.module.rules = surroundMdxLoaders(result.module.rules, loaders) ?? refuse()
      return result
    },
  }
}
