import { relative, resolve } from 'pathe'
import type { Problem } from '../directives/problem.js'
import { pageLabel, printable } from '../plugin/setup/report.js'
import { disk } from '../src/node/disk.js'
import { findRepository } from '../src/sources/source-url.js'

/** GitHub places an annotation by its path from the repository's root, wherever the step runs. */
function pathInRepository(path: string): string {
  const repository = findRepository(disk, resolve(process.cwd())) ?? findRepository(disk, resolve(path, '..'))
  return repository ? relative(repository, resolve(path)) : pageLabel(path)
}

/** A GitHub workflow command. A line end in a message would let a source's text start a command of its own. */
export function annotation({ severity, file, line, column, code, message }: Problem): string {
  const encode = (text: string, reserved: RegExp) => printable(text.replace(reserved, encodeURIComponent))
  const properties = Object.entries({ file: file && pathInRepository(file), line, col: column, title: code })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${encode(String(value), /[%\r\n:,]/g)}`)
  return `::${severity} ${properties.join(',')}::${encode(message, /[%\r\n]/g)}\n`
}
