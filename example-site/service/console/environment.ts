/** The port that the console listens on. */
export const port = Number(process.env.PIGEON_CONSOLE_PORT ?? 8421)

/** The gateway that the console shows. */
export const gateway = process.env.PIGEON_GATEWAY_URL || 'http://127.0.0.1:8420'
