/** The grammar ends a word at an escaped space, and knows no `for name do`. */
export const repair = (text: string): string =>
  text.replace(/\\./g, (pair) => (pair === '\\ ' ? '__' : pair)).replace(/\b(for +\w+) (?= *do\b)/g, '$1;')
