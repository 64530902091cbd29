export const NAME = 'kiln'
export const LIMITS = { heat: 650 } as const
export const LEVELS = ['warn', 'info'] as const
export enum Fuel {
  Gas = 'gas',
  Wood = 'wood',
}
