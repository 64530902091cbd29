/** A template's `${field}`. */
export const SLOT = /\$\{\s*([^{}\s]+)\s*\}/g

export const slotsOf = (template: string): string[] => [...template.matchAll(SLOT)].map(([, field = '']) => field)
