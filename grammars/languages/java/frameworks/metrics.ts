import { openTelemetry, qualified, SUFFIXED, TYPE_IN_CALLEE } from '../../../kit/rows/metrics.js'

const TYPES = '{Counter,Gauge,Histogram,Summary}'
const UNITS = 'RATIO SECONDS BYTES CELSIUS JOULES GRAMS METERS VOLTS AMPERES'.split(' ')

const client = { query: 'call', mentions: 'io.prometheus', distinct: 'name' }
const described = { type: TYPE_IN_CALLEE, labels: 'chain.labelNames.*', comment: ['chain.help', 'arg.1', 'comment'] }

/** Kotlin's too. */
export const METRICS = [
  // simpleclient, from 0.10 on
  {
    ...client,
    of: `prometheus.client.${TYPES}.build`,
    fields: {
      ...described,
      ...qualified('chain.namespace', 'chain.subsystem', ['chain.name', 'arg.0']),
      _unit: 'chain.unit',
      ...SUFFIXED,
    },
  },
  // client_java 1
  {
    ...client,
    of: `prometheus.metrics.core.metrics.${TYPES}{,WithCallback}.builder`,
    fields: {
      ...described,
      _full: { from: 'chain.name', replace: { '/\\./': '_' } },
      _unit: { from: 'chain.unit', map: Object.fromEntries(UNITS.map((unit) => [`Unit.${unit}`, unit.toLowerCase()])) },
      ...SUFFIXED,
    },
  },
  openTelemetry(['{counter,upDownCounter,gauge,histogram}Builder'], 'chain.setDescription', 'chain.setUnit'),
]
