const TEST = /((?:^|[;!{]|&&|\|\||\b(?:if|elif|while|until|then|do))[ \t]*)\[(?=[ \t])/gm

/**
 * The grammar ends a word at an escaped space, and lacks `for name do`. It also parses `[ … ]` as an expression and
 * fails on `\(` and `~` there, though `[` is an ordinary command.
 */
export const repair = (text: string): string =>
  text
    .replace(/\\./g, (pair) => (pair === '\\ ' ? '__' : pair))
    .replace(/\b(for +\w+) (?= *do\b)/g, '$1;')
    .replace(TEST, '$1t')
