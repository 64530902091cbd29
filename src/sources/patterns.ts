// All use of picomatch goes through here, so that the command loads it only for a request that has a glob.
import picomatch from 'picomatch'

export const globTest = (glob: string | string[], options?: picomatch.PicomatchOptions): ((text: string) => boolean) =>
  picomatch(glob, options)

/** The plain folders that a pattern starts with, and the rest. */
export const splitGlob = (pattern: string): { base: string; glob: string; negated: boolean } =>
  picomatch.scan(pattern.replaceAll('\\', '/'))
