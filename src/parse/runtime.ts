import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { Parser } from 'web-tree-sitter'

// There is one WASM runtime in a process, so engines share it.
let started: Promise<void> | undefined
let stackPointer: WebAssembly.Global | undefined

export function startRuntime(): Promise<void> {
  started ??= Parser.init({
    // Instantiating it ourselves is the only way to get hold of its stack pointer.
    instantiateWasm(
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
    ) {
      const path = createRequire(import.meta.url).resolve('web-tree-sitter/web-tree-sitter.wasm')
      const module = new WebAssembly.Module(readFileSync(path))
      stackPointer = imports.env?.__stack_pointer as WebAssembly.Global
      done(new WebAssembly.Instance(module, imports), module)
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
