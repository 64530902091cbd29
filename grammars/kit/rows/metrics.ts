// Shared pieces of every language's `metric` recipes: the fields that build a metric's name as a scrape shows it.
type Fields = Record<string, unknown>

/** Defines `_full`: the non-empty parts of namespace, subsystem and name, joined by `_`. */
export const qualified = (namespace: unknown, subsystem: unknown, name: unknown): Fields => ({
  _namespace: { from: namespace, match: '/.+/' },
  _subsystem: { from: subsystem, match: '/.+/' },
  _head: '${_namespace}_',
  _middle: '${_subsystem}_',
  _last: name,
  _full: '${_head}${_middle}${_last}',
})

/** Defines `name`: `_full`, then `_unit` unless it is already the suffix, then `_total` for a counter. Needs `type`. */
export const SUFFIXED: Fields = {
  _bare: { from: '${type} ${_full}', replace: { '/^counter (.*)_total$/': 'counter $1', '/^\\w+ /': '' } },
  // "size_bytes bytes" gives "size_bytes", and "size bytes" does too.
  _measured: { from: '${_bare} ${_unit}', replace: { '/ $/': '', '/_(\\w+) \\1$/': '_$1', '/ /': '_' } },
  _total: { from: 'type', match: '/counter/', map: { counter: '_total' } },
  name: '${_measured}${_total}',
}

/** The type in a callee such as `NewGaugeVec` or `register_int_counter`. */
export const TYPE_IN_CALLEE = { from: 'called', match: '/counter|gauge|histogram|summary/i', case: 'lower' }

/** Prometheus takes only letters, digits, `_` and `:` in a name. */
const SANITISED = { '/[^\\w:]+/': '_', '/__+/': '_' }

/** OpenTelemetry's units as its Prometheus exporters spell them. */
const UNITS = {
  ...{ d: 'days', h: 'hours', min: 'minutes', s: 'seconds', ms: 'milliseconds', us: 'microseconds', ns: 'nanoseconds' },
  ...{ By: 'bytes', KiBy: 'kibibytes', MiBy: 'mebibytes', GiBy: 'gibibytes', TiBy: 'tibibytes' },
  ...{ KBy: 'kilobytes', MBy: 'megabytes', GBy: 'gigabytes', TBy: 'terabytes' },
  ...{ m: 'meters', V: 'volts', A: 'amperes', J: 'joules', W: 'watts', g: 'grams' },
  ...{ Cel: 'celsius', Hz: 'hertz', '%': 'percent' },
}
const PER_UNITS = { s: 'second', m: 'minute', h: 'hour', d: 'day', w: 'week', mo: 'month', y: 'year' }

/** How an exporter differs from the specification. */
interface Exporter {
  /** What the unit `1` adds to a gauge's name. */
  ratio?: string
  case?: 'lower'
}

/** The recipe for OpenTelemetry instruments. Omit `unit` for an exporter that adds no unit to names. */
export const openTelemetry = (
  of: string[],
  comment: unknown,
  unit?: unknown,
  { ratio = 'ratio', ...spelling }: Exporter = {},
): Fields => ({
  query: 'call',
  of,
  distinct: 'name',
  fields: {
    type: {
      from: 'called',
      match: '/up_?down|counter|gauge|histogram/i',
      case: 'lower',
      replace: { '/^up.*/i': 'gauge' },
    },
    _full: { from: ['arg.name', 'arg.0'], replace: SANITISED, ...spelling },
    // A unit in braces, such as `{request}`, is only an annotation.
    _written: unit ? { from: unit, replace: { '/\\{.*?\\}/': '' } } : { text: '' },
    _of: { from: '_written', match: '/^[^/]+/', map: UNITS },
    _per: { from: '_written', match: '/\\/(.+)/', map: PER_UNITS },
    _rate: '_per_${_per}',
    _unit: {
      from: '${type} ${_of}${_rate}',
      replace: { '/^gauge 1$/': `gauge ${ratio}`, '/^\\w+ (?:1$|1?_)?/': '', ...SANITISED },
    },
    ...SUFFIXED,
    comment: [comment, 'comment'].flat(),
  },
})
