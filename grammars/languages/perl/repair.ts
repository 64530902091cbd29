const AFTER_CONSTANT = /(?<![\w$@%&*])([A-Z][A-Z\d_]*[ \t]*)(\*\*?|&(?!&)|(?<= )%|<<(?= *\d| +\w))(?!=)/g

/** The grammar takes `A * B` for a call of `A` with the glob `*B`, and with all that follows it in a list. */
export const repair = (text: string): string =>
  text.replace(AFTER_CONSTANT, (_, name: string, operator: string) => name + '|'.repeat(operator.length))
