import { createEngine, type ProblemCode, type Settings } from 'sourcetable'
import remark from 'sourcetable/remark'
import { unified } from 'unified'

const settings: Settings = { onError: 'warn', limits: { rows: 10 } }
unified().use(remark, settings)

const engine = await createEngine(settings)
const { problems } = engine.extract({ file: 'status.rs', columns: ['name', { field: 'value', format: 'hex' }] })
export const codes: ProblemCode[] = problems.map(({ code }) => code)

// @ts-expect-error: there is no such option.
engine.extract({ file: 'status.rs', colums: ['name'] })
