/** Calls that add a row. */
export const ADDS_ROWS = /\.\s*(?:option|requiredOption|arguments?|command|add(?:Option|Argument|Command))\s*\(/

/** Whether code may have to do with commander. All other code is skipped, as is that for yargs, whose methods have the same names. */
export const concernsCommands = (code: string): boolean =>
  /[cC]ommander/.test(code) || (!/\byargs\b/.test(code) && (/Command\b/.test(code) || ADDS_ROWS.test(code)))
