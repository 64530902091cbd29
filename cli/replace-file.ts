import { randomUUID } from 'node:crypto'
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'pathe'

/**
 * Replaces a file whole or not at all, even after a crash or on a full disk; its mode, owner and any symlink to
 * it stay. Gives false, and writes nothing, if the file no longer holds `expected`: someone has just saved it.
 */
export function replaceFile(path: string, expected: Buffer, content: Buffer): boolean {
  const real = realpathSync(path)
  accessSync(real, constants.W_OK)
  const { mode, uid, gid } = statSync(real)
  const temporary = join(dirname(real), `.sourcetable-${randomUUID()}.tmp`)
  try {
    writeFileSync(temporary, content, { mode, flag: 'wx', flush: true })
    if (process.getuid?.() === 0) chownSync(temporary, uid, gid)
    chmodSync(temporary, mode)
    if (!readFileSync(real).equals(expected)) return false
    renameSync(temporary, real)
    return true
  } finally {
    rmSync(temporary, { force: true })
  }
}
