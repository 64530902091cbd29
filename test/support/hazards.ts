import fc from 'fast-check'

/** `SEED` in the environment tries another sequence. */
export const seeded = (numRuns) => ({ seed: Number(process.env.SEED ?? 1), numRuns })

const PIECES = [
  ...'|\\`*_~<>&[](){}!#:@$%"\'-= a1é大',
  '  ',
  '{{',
  '}}',
  '{%',
  '&amp;',
  '<b>',
  '<!--',
  '-->',
  '**',
  '\\|',
  '`a`',
  ':tada:',
  'www.a.b',
  'a@b.co',
  'http://a.b/',
  '[a](b)',
  '[^1]',
  ':sourcevalue[a]',
  '🔥',
]

/** One line made of what means something to markdown, HTML, MDX or Vue. */
export const hazardous = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 8, size: 'max' })
  .map((parts) => parts.join(''))
