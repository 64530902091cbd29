#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { isError } from '../directives/problem.js'
import { Core } from '../src/core.js'
import { fillTree } from '../src/page/fill-tree.js'
import { parsePage } from '../src/page/parse-page.js'
import { writeHtml } from '../src/render/html.js'

const [command, path = ''] = process.argv.slice(2)
const markdown = readFileSync(path, 'utf8')
const page = (await Core.start()).page({ path })
const tree = parsePage(markdown)
fillTree(page, tree, markdown)
console.log(command === 'check' ? JSON.stringify({ problems: page.problems }) : writeHtml(tree.children))
if (command !== 'check') for (const { code, message } of page.problems) console.error(`${code}: ${message}`)
process.exitCode = page.problems.some(isError) ? 1 : 0
