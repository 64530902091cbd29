import { setFlagsFromString } from 'node:v8'

/**
 * Whether V8 optimises the WASM modules that are loaded from now on. It does so in the background, and holds up exit
 * until it is done: for a grammar that is seconds, in a run of a fraction of one.
 */
export function optimiseWasm(on: boolean): void {
  for (const flag of ['wasm-dynamic-tiering', 'wasm-tier-up']) setFlagsFromString(on ? `--${flag}` : `--no-${flag}`)
}

/** On a machine with much memory V8 lets the heap grow to four times what is in use, before it collects garbage. */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=20')
}
