import { dirname, join, relative, resolve } from 'pathe'
import { Fault } from '../../directives/problem.js'
import type { FileSystem } from '../file-system.js'
import { decode } from '../node/decode.js'
import type { Trail } from './dependencies.js'
import type { ProjectFiles } from './project-files.js'

export function findRepository(system: FileSystem, folder: string): string | undefined {
  if (system.stat(join(folder, '.git'))) return folder
  return dirname(folder) === folder ? undefined : findRepository(system, dirname(folder))
}

/** Gives the web address of a line of a source. */
export function createLinker(files: ProjectFiles, sourceUrl: string | undefined, trail: Trail) {
  const repository = sourceUrl ? files.root : findRepository(files.system, files.root)
  const template = sourceUrl ?? (repository && remoteTemplate(files.system, repository, trail))
  if (!repository || !template) {
    const example = 'https://example.com/repo/blob/main/{file}#L{line}'
    throw new Fault(
      'invalid-fence',
      `"link: source" needs a git remote whose web address is known, or the setting "sourceUrl", such as "${example}".`,
    )
  }
  const full = template.includes('{file}') ? template : `${template.replace(/\/$/, '')}/{file}#L{line}`
  return (path: string, line: number, ref?: string): string => {
    return atRef(full, ref)
      .replaceAll('{file}', encodePath(relative(repository, path)))
      .replaceAll('{line}', String(line))
  }
}

/** All that precedes the branch, and the branch. `src` comes second, since a group or repository may be called so. */
const BRANCH_IN_URL = [
  /^(\w+:\/\/(?:[^/]+\/){3,}?(?:blob|tree|raw)\/)[^/{]+(?=\/)/,
  /^(\w+:\/\/(?:[^/]+\/){3}src\/)(?:branch\/)?[^/{]+(?=\/)/,
]

const encodePath = (path: string) => path.split('/').map(encodeURIComponent).join('/')

/** A template says where the ref goes with `{ref}`, or has a branch where git hosts do: `/blob/main/`. */
function atRef(template: string, ref: string | undefined): string {
  if (template.includes('{ref}')) return template.replaceAll('{ref}', encodePath(ref ?? 'HEAD'))
  if (ref === undefined) return template
  const branch = BRANCH_IN_URL.find((pattern) => pattern.test(template))
  if (branch) return template.replace(branch, (_, before) => before + encodePath(ref))
  const fix = 'Write "{ref}" in the setting "sourceUrl", where the branch or tag goes.'
  throw new Fault('invalid-fence', `A source link can't be made to point at ${ref}. ${fix}`, 'columns')
}

/** Takes only the host and path of the remote: its address may hold a token. */
function remoteTemplate(system: FileSystem, repository: string, trail: Trail): string | undefined {
  const read = (path: string) => (system.stat(path)?.kind === 'file' ? decode(system.read(path))?.text : undefined)
  // In a worktree or a submodule, `.git` is a file that names the real folder.
  const gitFolder = resolve(repository, /^gitdir: (.+)/.exec(read(join(repository, '.git')) ?? '')?.[1] ?? '.git')
  const configPath = resolve(gitFolder, read(join(gitFolder, 'commondir'))?.trim() ?? '.', 'config')
  trail.files.add(configPath)
  const remotes = [...(read(configPath) ?? '').matchAll(/\[remote "(.+)"\][^[]*?\burl\s*=\s*(\S+)/g)]
  const url = (remotes.find(([, name]) => name === 'origin') ?? remotes[0])?.[2] ?? ''
  const [, webHost, sshHost, path] =
    /^(?:https?:\/\/(?:[^/]*@)?([^/]+)\/|(?:\w+:\/\/)?(?:[^/]*@)?([\w.-]+\.\w+)(?::\d+\/|[:/]))(.+?)(?:\.git)?\/?$/.exec(
      url,
    ) ?? []
  const host = webHost ?? sshHost
  return host && path ? templateFor(host, path, webHost !== undefined, url) : undefined
}

const AZURE_LINE = '?path=/{file}&line={line}&lineEnd={line}&lineStartColumn=1&lineEndColumn=1000'

/** Nothing where the remote's address does not imply the web address. */
function templateFor(host: string, path: string, isWeb: boolean, url: string): string | undefined {
  // A server of one's own may have no TLS, and then its web address has none either.
  const origin = `${url.startsWith('http://') ? 'http' : 'https'}://${host}`
  const [, organisation, project, name] = /^v3\/([^/]+)\/([^/]+)\/([^/]+)$/.exec(path) ?? []
  if (name && /^(?:ssh\.dev\.azure|vs-ssh\.visualstudio)\.com$/.test(host))
    return `https://dev.azure.com/${organisation}/${project}/_git/${name}${AZURE_LINE}`
  if (/(?:^|\/)_(?:git|ssh)\//.test(path)) return isWeb ? `${origin}/${path}${AZURE_LINE}` : undefined
  if (/(?:^|\.)bitbucket\.org$/.test(host)) return `https://bitbucket.org/${path}/src/HEAD/{file}#lines-{line}`

  // Bitbucket Server clones from `CONTEXT/scm/PROJECT/REPO`. Its SSH address, on port 7999, lacks the context.
  const isOthers = /github|gitlab/.test(host)
  const [, context, owner = '', repository] = /^((?:[^/]+\/)?)scm\/([^/]+)\/([^/]+)$/.exec(path) ?? []
  if (repository && isWeb && !isOthers) {
    const holder = owner.startsWith('~') ? `users/${owner.slice(1)}` : `projects/${owner.toUpperCase()}`
    return `${origin}/${context}${holder}/repos/${repository}/browse/{file}#{line}`
  }
  if (!isOthers && (/bitbucket|^stash\.|^git-codecommit\.|\.googlesource\.com$/.test(host) || url.includes(':7999/')))
    return undefined
  return `https://${host}/${path}/${host.includes('gitlab') ? '-/' : ''}blob/HEAD/{file}#L{line}`
}
