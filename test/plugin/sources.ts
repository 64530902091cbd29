import { ROOT } from '../support/project.js'

export const PAGE = `${ROOT}/docs/page.md`

export const SOURCES = {
  'op.rs': 'enum Op {\n/// "a" -- b... (c) www.example.com {{ x }} <b> &amp;\nAdd = 1,\nSub }',
}

export const REQUEST = 'file: ../op.rs\ncolumns: [name, value]'

export const STORED = `<!-- sourcetable
${REQUEST}
-->
| Name | Value | Advice |
| --- | --- | --- |
| Sub | 9 | Take **care**. |
<!-- /sourcetable -->
`
