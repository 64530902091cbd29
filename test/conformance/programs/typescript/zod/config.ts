import { z } from 'zod'
import { Address, Fuel, LEVELS, Owner, toggle } from './parts.js'

const Base = z.object({ name: z.string().min(1).describe('What it is called'), retries: z.number().default(1) })
const timing = { pause: z.number().default(() => 60 * 1000), 'warm-up': z.number().nullish() }

export const Config = Base.extend({
  retries: z.coerce.number().default(3),
  fuel: z.nativeEnum(Fuel).default(Fuel.Gas),
  level: z.enum(LEVELS),
  levels: z.array(z.enum([...LEVELS, 'debug'])).default(["warn"]),
  mode: z.enum(['slow', 'fast', 'raku']).exclude(['raku']).optional(),
  note: z.string().nullable(),
  inner: z.string().optional().default('in'),
  outer: z.string().default('out').optional(),
  wrapped: z.optional(z.number()),
  caught: z.number().catch(5),
  checked: z.number().refine((value) => value > 0),
  quiet: toggle(),
  ...timing,
  listen: Address,
  proxy: Address.optional(),
  admin: Address.default({ host: 'admin', port: 1 }),
  patch: Owner.partial(),
  owner: Owner.omit({ phone: true }),
  contact: Owner.pick({ mail: true }).required(),
  both: z.intersection(Owner.pick({ name: true }), z.object({ age: z.number().default(30) })),
  merged: Base.merge(z.object({ name: z.string().default('spare') })),
  spread: z.object({ ...Address.shape, alias: Owner.shape.mail }),
  shelves: z.array(z.object({ height: z.number(), glazed: z.boolean().default(true) })).default([]),
  zones: z.record(z.string(), z.object({ heat: z.number().default(900) })),
  late: z.lazy(() => z.object({ hour: z.number() })),
}).strict()

const address = { host: 'h', port: 2 }
export const everyKey = {
  ...{ name: 'a', retries: 9, fuel: 'wood', level: 'info', levels: ['info'], mode: 'slow', note: 'n', inner: 'i' },
  ...{ outer: 'o', wrapped: 1, caught: 1, checked: 1, quiet: true, pause: 1, 'warm-up': 1 },
  listen: { ...address },
  proxy: { ...address },
  admin: { ...address },
  patch: { name: 'n', mail: 'm', phone: 'p' },
  owner: { name: 'n', mail: 'm' },
  contact: { mail: 'm' },
  both: { name: 'n', age: 1 },
  merged: { name: 'n', retries: 2 },
  spread: { ...address, alias: 'a' },
  shelves: [{ height: 1, glazed: false }],
  zones: { '<name>': { heat: 1 } },
  late: { hour: 1 },
}
