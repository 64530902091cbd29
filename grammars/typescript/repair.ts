const blank = (text: string) => text.replace(/[^\n]/g, ' ')

/** Blanks the words that the grammar does not know. None of them bears on a row. */
export const repairTypeScript = (text: string): string => text.replace(/(?<=\bexport\s+)type(?=\s*\*)/g, blank)
