import * as z from 'zod'

export enum Fuel {
  Gas = 'gas',
  Wood = 'wood',
}
export const LEVELS = ['warn', 'info'] as const
export const PORT = 8000

export const Address = z.object({ host: z.string().default('localhost'), port: z.number().int().default(PORT + 80) })
export const Owner = z.object({ name: z.string(), mail: z.string().optional(), phone: z.string() })
export const toggle = () => z.boolean().default(false)
