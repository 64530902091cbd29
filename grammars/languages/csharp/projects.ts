import { dirname, join } from 'pathe'
import type { Source } from '../../model/index.js'

/** The path in `<ProjectReference Include="..\Core\Core.csproj">`, unless it has a variable or wildcard. */
const REFERENCE = /<ProjectReference\b[^>]*?\bInclude\s*=\s*["']([^"'$*]+)["']/g
const NO_SOURCES = /^(?:bin|obj|node_modules|wwwroot|\..*)$/
/** Links between folders may form a cycle. */
const DEEPEST = 12

/** The files called `NAME.cs` in a file's project, and then in the projects that it refers to. */
export const filesNamed = (name: string, from: Source): string[] => from.memo(filesInReach).get(`${name}.cs`) ?? []

function filesInReach(source: Source): Map<string, string[]> {
  const files = new Map<string, string[]>()
  function visit(folder: string, depth: number) {
    const entries = source.list(folder)
    if (depth > 0 && entries.some(({ name }) => name.endsWith('.csproj'))) return
    for (const { kind, name } of entries) {
      if (kind === 'file') files.set(name, [...(files.get(name) ?? []), join(folder, name)])
      else if (depth < DEEPEST && !NO_SOURCES.test(name)) visit(join(folder, name), depth + 1)
    }
  }
  for (const folder of new Set(projectsInReach(source).map(dirname))) visit(folder, 0)
  return files
}

function projectsInReach(source: Source): string[] {
  const projects = new Set(enclosingProjects(source))
  for (const project of projects) {
    const text = source.read(project)?.replace(/<!--[\s\S]*?-->/g, '') ?? ''
    for (const [, path = ''] of text.matchAll(REFERENCE)) {
      const referred = join(dirname(project), path.replaceAll('\\', '/'))
      if (source.read(referred) !== undefined) projects.add(referred)
    }
  }
  return [...projects]
}

function enclosingProjects(source: Source): string[] {
  for (let folder = dirname(source.path); folder !== dirname(folder); folder = dirname(folder)) {
    const found = source.list(folder).filter(({ kind, name }) => kind === 'file' && name.endsWith('.csproj'))
    if (found.length > 0) return found.map(({ name }) => join(folder, name))
  }
  return []
}
