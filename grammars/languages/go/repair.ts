import { type Repair, withRepairs } from '../../kit/syntax/repairs.js'

/** A group on one line, up to the space before its closing bracket. */
const ONE_LINE_GROUP = /\b(?:const|var) ?\((?:[^()\n`]|\([^()\n]*\))*[^\s;(] (?=\))/g

// In `const ( A = iota; B )` the grammar wants a semicolon after the last name, which Go does not.
const REPAIRS: Repair[] = [[ONE_LINE_GROUP, (found) => `${found.slice(0, -1)};`]]

export const repair = (text: string): string => (text.search(ONE_LINE_GROUP) < 0 ? text : withRepairs(text, REPAIRS))
