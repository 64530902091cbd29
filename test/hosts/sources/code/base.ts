export const BASE = 7000
