import { dirname } from 'node:path'
import { Fault } from '../../directives/problem.js'

export interface GitCommand {
  args: string[]
  options: { cwd: string; env: Record<string, string | undefined>; windowsHide: true }
}

/** Git's other variables could point it at another repository, as they do inside a hook, or make it write a trace. */
const KEPT_VARIABLES = /^GIT_(?:CONFIG_(?:COUNT|KEY_\d+|VALUE_\d+|GLOBAL|SYSTEM|NOSYSTEM|PARAMETERS)|EXEC_PATH)$/

/**
 * How every git process starts. We run only `cat-file`, `for-each-ref` and `rev-list`, which read no index and run no
 * hook, filter or diff driver. No text from a page is ever among `args`: a ref goes to standard input.
 */
export function gitCommand(repository: string, args: string[]): GitCommand {
  const inherited = Object.entries(process.env).filter(([name]) => !/^GIT_/i.test(name) || KEPT_VARIABLES.test(name))
  return {
    args: ['-C', repository, '--no-replace-objects', '--no-optional-locks', '-c', 'core.fsmonitor=false', ...args],
    options: {
      // Windows looks for a program in the working directory first, and a pull request could put a git.exe there.
      cwd: dirname(process.execPath),
      env: {
        ...Object.fromEntries(inherited),
        // A partial clone would fetch what it lacks. Git before 2.39.4 ignores the first variable, but not the second.
        GIT_NO_LAZY_FETCH: '1',
        GIT_ALLOW_PROTOCOL: 'none',
        GIT_TERMINAL_PROMPT: '0',
        // A `.git` that is not a repository must not be skipped for one further up.
        GIT_CEILING_DIRECTORIES: dirname(repository),
        LC_ALL: 'C',
      },
      windowsHide: true,
    },
  }
}

/** The lines that git prints. */
export function runGit(repository: string, gitArgs: string[], input?: string): string[] {
  // Not imported, since it loads the network modules too, and most projects never get here.
  const { spawnSync } = process.getBuiltinModule('node:child_process')
  const { args, options } = gitCommand(repository, gitArgs)
  const { error, status, stdout, stderr } = spawnSync('git', args, {
    ...options,
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  })
  if (status === null) {
    const cause = (error as NodeJS.ErrnoException | undefined)?.code ?? 'it was stopped'
    throw new Fault('unknown-ref', `Versions are read with git, which can't be run (${cause}). Install it on the PATH.`)
  }
  // In a partial clone, git gives up on an object that it may not fetch, where it would otherwise print "missing".
  if (status !== 0 && !/promisor remote|lazy fetching/.test(stderr)) {
    const said = stderr.replace(/^fatal: /, '').replace(/\s+/g, ' ')
    throw new Fault('unknown-ref', `Git can't read the repository in ${repository}: ${said.trim()}`)
  }
  return stdout.split('\n').filter(Boolean)
}
