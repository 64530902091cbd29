import { resolve } from 'node:path'
import { defineCollection, defineContentConfig } from '@nuxt/content'

const source = { cwd: resolve('build/content'), include: '**/*.md' }

export default defineContentConfig({ collections: { content: defineCollection({ type: 'page', source }) } })
