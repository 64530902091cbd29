import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { Parser } from 'web-tree-sitter'
import { compileWasm } from './optimiser.js'

// There is one WASM runtime in a process, so engines share it.
let started: Promise<void> | undefined
let stackPointer: WebAssembly.Global | undefined

type Calloc = (count: number, size: number) => number

/**
 * A scanner that reads memory it never wrote would parse by what earlier parses left there. Swift's keeps its state in
 * `calloc(0, size)`, and would then take no raw string.
 */
const clearingAllocators = (calloc: Calloc) => ({
  calloc: (count: number, size: number) => calloc(count || 1, size),
  malloc: (size: number) => calloc(1, size),
})

export function startRuntime(): Promise<void> {
  started ??= Parser.init({
    // Instantiating it ourselves is the only way to get hold of its stack pointer.
    instantiateWasm(
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
    ) {
      const path = createRequire(import.meta.url).resolve('web-tree-sitter/web-tree-sitter.wasm')
      const module = compileWasm(readFileSync(path))
      stackPointer = imports.env?.__stack_pointer as WebAssembly.Global
      const instance = new WebAssembly.Instance(module, imports)
      // Grammars are linked against these imports, before the runtime's own exports.
      Object.assign(imports.env ?? {}, clearingAllocators(instance.exports.calloc as Calloc))
      done(instance, module)
    },
  })
  return started
}

/** Runs a call into WASM. A trap skips the code that pops the stack, and after enough traps every grammar would fail. */
export function keepingStack<T>(call: () => T): T {
  const top = stackPointer?.value
  try {
    return call()
  } finally {
    if (stackPointer) stackPointer.value = top
  }
}
