// Before `prepare`. For a global install from git, which is how pre-commit installs a hook, npm means to install the dev
// dependencies into its clone first. But that step inherits `--global`, and so installs none there.
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'

if (!existsSync('node_modules/vite')) {
  const flags = ['--global=false', '--location=project', '--prefix=.', '--include=dev', '--ignore-scripts']
  execFileSync(process.execPath, [process.env.npm_execpath, 'install', '--no-save', '--no-audit', ...flags], {
    stdio: 'inherit',
  })
}
