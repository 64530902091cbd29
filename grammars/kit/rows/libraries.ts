type Part = Record<string, unknown>

/** The parts of one command-line library's recipe. A part's own `mentions` picks out a version of the library. */
export const library = (name: string, mentions: string[], parts: Part[]): Part[] =>
  parts.map((part) => ({ library: name, mentions, ...part }))
