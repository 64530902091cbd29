const TEST = /((?:^|[;!{]|&&|\|\||\b(?:if|elif|while|until|then|do))[ \t]*)\[(?=[ \t])/gm

/**
 * The grammar ends a word at an escaped space and knows no `for name do`. It reads `[ … ]` as an expression, and trips
 * on `\(` and `~` there, though `[` is a command like any other.
 */
export const repair = (text: string): string =>
  text
    .replace(/\\./g, (pair) => (pair === '\\ ' ? '__' : pair))
    .replace(/\b(for +\w+) (?= *do\b)/g, '$1;')
    .replace(TEST, '$1t')
