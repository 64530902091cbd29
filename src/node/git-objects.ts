// The engine is synchronous, and learns which file it needs only after it has read the one before. A process for each
// read would take minutes over a long history. So a worker thread keeps one `git cat-file --batch` running, and the
// engine blocks on a shared flag until the worker has the answer.
import type { ChildProcessWithoutNullStreams } from 'node:child_process'
import type { MessagePort } from 'node:worker_threads'
import { Fault } from '../../directives/problem.js'
import { type GitCommand, gitCommand } from './git.js'

const ANSWER_MILLISECONDS = 120_000

const threads = () => process.getBuiltinModule('node:worker_threads')

export interface GitObject {
  id: string
  size: number
  /** Empty where the object is larger than was asked for. */
  content: Uint8Array
}

interface Question {
  names: string[]
  mostBytes: number
}

/** Runs in the worker, from its source text: it may use nothing of this module. */
function serve(): void {
  const { spawn } = process.getBuiltinModule('node:child_process')
  const { port, flag, command } = process.getBuiltinModule('node:worker_threads').workerData as {
    port: MessagePort
    flag: Int32Array
    command: GitCommand
  }
  let git: ChildProcessWithoutNullStreams | undefined
  let question: Question = { names: [], mostBytes: 0 }
  let answers: (GitObject | undefined)[] = []
  let header = ''
  let object: GitObject | undefined
  let received = 0

  function answer(found?: GitObject): void {
    header = ''
    object = undefined
    if (answers.push(found) < question.names.length) return
    port.postMessage(answers)
    Atomics.store(flag, 0, 1)
    Atomics.notify(flag, 0)
  }

  /** Git prints `ID TYPE SIZE`, the content and a line end; or `NAME missing`. */
  function take(chunk: Buffer): void {
    for (let at = 0; at < chunk.length; ) {
      if (object) {
        const part = chunk.subarray(at, at + object.size + 1 - received)
        if (received < object.content.length) object.content.set(part.subarray(0, object.size - received), received)
        at += part.length
        received += part.length
        if (received > object.size) answer(object)
        continue
      }
      const end = chunk.indexOf(10, at)
      header += chunk.toString('latin1', at, end < 0 ? chunk.length : end)
      if (end < 0) return
      at = end + 1
      const found = /^(\w+) \w+ (\d+)$/.exec(header)
      const size = Number(found?.[2])
      received = 0
      if (found) object = { id: String(found[1]), size, content: new Uint8Array(size > question.mostBytes ? 0 : size) }
      else answer()
    }
  }

  function start(): ChildProcessWithoutNullStreams {
    const started = spawn('git', command.args, command.options)
    started.stdout.on('data', take)
    started.stderr.resume()
    started.stdin.on('error', () => undefined)
    // Git ends at an object that a partial clone lacks. What it has not answered by then counts as missing.
    started.on('error', () => undefined)
    started.on('close', () => {
      git = undefined
      while (answers.length < question.names.length) answer()
    })
    return started
  }

  port.on('close', () => git?.stdin.end())
  port.on('message', (asked: Question) => {
    question = asked
    answers = []
    git = git || start()
    git.stdin.write(`${asked.names.join('\n')}\n`)
  })
}

/** Reads the objects of one repository through one process, which starts on first use. */
export class GitObjects {
  private line?: { port: MessagePort; flag: Int32Array }

  constructor(private readonly repository: string) {}

  /** `names` are object ids, maybe with `^{tree}`. Nothing for an object that the repository lacks. */
  read(names: string[], mostBytes = Number.POSITIVE_INFINITY): (GitObject | undefined)[] {
    if (names.length === 0) return []
    const { port, flag } = this.open()
    Atomics.store(flag, 0, 0)
    port.postMessage({ names, mostBytes } satisfies Question)
    // The wake-up for the answer before may come late, so the flag decides.
    while (Atomics.load(flag, 0) === 0) {
      if (Atomics.wait(flag, 0, 0, ANSWER_MILLISECONDS) !== 'timed-out') continue
      this.close()
      throw new Fault(
        'unknown-ref',
        `Git did not respond in ${this.repository}. Check the repository with \`git fsck\`.`,
      )
    }
    return threads().receiveMessageOnPort(port)?.message
  }

  /** Starts the worker, which gets ready while the caller goes on. */
  open(): { port: MessagePort; flag: Int32Array } {
    if (this.line) return this.line
    const { MessageChannel, Worker } = threads()
    const { port1, port2 } = new MessageChannel()
    const flag = new Int32Array(new SharedArrayBuffer(4))
    const workerData = { port: port2, flag, command: gitCommand(this.repository, ['cat-file', '--batch']) }
    new Worker(`(${serve})()`, { eval: true, execArgv: [], env: {}, workerData, transferList: [port2] }).unref()
    this.line = { port: port1, flag }
    return this.line
  }

  /** Ends the worker and the process. A later read starts them again. */
  close(): void {
    this.line?.port.close()
    this.line = undefined
  }
}

/** A tree object holds, for each entry, `MODE NAME`, a zero byte and the id in binary. */
export function treeEntries({ id, content }: GitObject): { name: string; mode: string; id: string }[] {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength)
  const entries = []
  for (let at = 0; at < bytes.length; ) {
    const space = bytes.indexOf(32, at)
    const zero = bytes.indexOf(0, space)
    const end = zero + 1 + id.length / 2
    entries.push({
      mode: bytes.toString('latin1', at, space),
      name: bytes.toString('utf8', space + 1, zero),
      id: bytes.toString('hex', zero + 1, end),
    })
    at = end
  }
  return entries
}
