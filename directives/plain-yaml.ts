const SCALAR = String.raw`[\w./][\w./*-]*(?: [\w./*-]+)*|"[ !#-[\]-~]*"`
const VALUE = String.raw`${SCALAR}|\[(?:${SCALAR})(?:, ?(?:${SCALAR}))*\]`
const LINE = new RegExp(`^( *)(- )?(?:([a-z][a-z_]{0,40}):(?: |$))?(${VALUE})?$`)
const ITEM = new RegExp(SCALAR, 'g')
/** Keeps the patterns off text that could exhaust their stack. */
const LONGEST = 10_000

type Entries = Record<string, unknown>

const unquote = (scalar: string) => (scalar.startsWith('"') ? scalar.slice(1, -1) : scalar)
const read = (value: string) => (value.startsWith('[') ? value.match(ITEM)?.map(unquote) : unquote(value))

/**
 * The entries of a body in the usual forms, `key: value`, `key: [a, b]` and a list of values or of flat maps, without
 * the cost of loading a YAML parser; nothing for any other body. A property test holds it to that parser.
 */
export function readPlainYaml(body: string): Entries | undefined {
  if (body.length > LONGEST) return undefined
  const entries: Entries = {}
  let list: { items: unknown[]; indent?: number; map?: Entries } | undefined
  for (const line of body.split('\n').filter(Boolean)) {
    const [, spaces, dash, key, value] = LINE.exec(line) ?? []
    if (spaces === undefined) return undefined
    let holder: Entries | undefined
    if (!spaces && !dash) {
      if (list?.items.length === 0) return undefined
      list = value === undefined ? { items: [] } : undefined
      holder = entries
    } else if (!list || value === undefined) return undefined
    else if (dash) {
      list.indent ??= spaces.length
      if (list.indent !== spaces.length) return undefined
      list.map = holder = key ? {} : undefined
      list.items.push(holder ?? read(value))
      if (!holder) continue
    } else if (spaces.length - 2 === list.indent) holder = list.map
    if (!holder || !key || Object.hasOwn(holder, key)) return undefined
    holder[key] = value === undefined ? list?.items : read(value)
  }
  return list?.items.length === 0 ? undefined : entries
}
