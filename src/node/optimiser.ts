// V8 optimises WASM in the background, and holds up exit until it is done: up to seconds, in a run of a fraction of one.
// Optimising a grammar makes parsing no faster. Optimising the runtime saves a fifth, which only a long run repays.
import { setFlagsFromString } from 'node:v8'

const OPTIMISER = ['wasm-dynamic-tiering', 'wasm-tier-up']

/** Other runtimes may refuse these flags, and a user's own choice of them stands. */
let leavesFlags =
  ['bun', 'deno', 'electron'].some((name) => name in process.versions) || /wasm|liftoff/.test(`${process.execArgv}`)

function setFlags(flags: string[], on: boolean): void {
  for (const flag of flags) setFlagsFromString(on ? `--${flag}` : `--no-${flag}`)
}

/** For the command, which owns its process: whether the modules that are loaded from now on are optimised. */
export function optimiseWasm(on: boolean): void {
  setFlags(OPTIMISER, on)
  leavesFlags = true
}

/** In a host's process the module is never optimised, and V8's flags are back as they were when this returns. */
export function compileWasm(bytes: BufferSource): WebAssembly.Module {
  // A function that is compiled later would see the flags of that time.
  const flags = leavesFlags ? [] : [...OPTIMISER, 'wasm-lazy-compilation']
  setFlags(flags, false)
  try {
    return new WebAssembly.Module(bytes)
  } finally {
    setFlags(flags, true)
  }
}

/** V8 compiles a pattern to bytecode, and again to machine code on its second use. Nearly all of ours have one. */
export function compilePatternsOnce(): void {
  setFlagsFromString('--no-regexp-tier-up')
}

/** On a machine with much memory V8 lets the heap grow to four times what is in use, before it collects garbage. */
export function limitHeapGrowth(percent: number): void {
  setFlagsFromString(`--heap-growing-percent=${percent}`)
}
