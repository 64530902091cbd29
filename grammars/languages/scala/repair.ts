import { blank, type Repair, withRepairs } from '../../kit/syntax/repairs.js'

const REPAIRS: Repair[] = [
  // In `class A @Inject() (b: B)`, the parameters are taken for more arguments of the annotation.
  [/@(?<=\bclass +\w+(?:\[[^\n]{1,200}\])? +@)[\w.]+(?:\(\))?/g, blank],
  // `{ implicit request: Request => … }`
  [
    /\bimplicit(?<=[{(]\s{0,200}implicit) +\w+ *: *[\w.]+(?:\[[^\n=]*\])?(?= *=>(?![^\n]*[,)]))/g,
    (found) => 'it'.padEnd(found.length),
  ],
  // `given A with { … }` and `given A with B with`
  [
    /(?<=^[ \t]*(?:\w+ )?given\b[^\n=]{1,200}) with\b(?:[^\n={]* with\b)?(?= *(?:\{|$))/gm,
    (found, code, at) => (code[at + found.length] === '\n' ? ' with' : ' =').padEnd(found.length),
  ],
  // `forAll: (a: A) =>` and an indented body.
  [/(?<=[\w)\]]: )\(\w+: [^\n]{1,200}\)(?= =>$)/gm, (found) => '_'.padEnd(found.length)],
  // `a.match`
  [/\.match\b/g, () => ' match'],
  // `()` as a pattern.
  [/\(\)(?<=\bcase [^\n=]{0,200}[( ]\(\))(?=[^\n]*=>)/g, () => '00'],
]

export const repair = (text: string): string => withRepairs(text, REPAIRS)
