/**
 * Whether a function that makes a plugin was itself listed as one. Unified then calls it on its processor, and Vite,
 * which takes `Function.prototype.apply` for the hook of that name, on its config; both would go on without a word.
 */
export const isCalledByHost = (receiver: unknown): boolean => 'use' in Object(receiver) || 'plugins' in Object(receiver)
