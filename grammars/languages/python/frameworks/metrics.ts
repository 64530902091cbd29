import { openTelemetry, qualified, SUFFIXED, TYPE_IN_CALLEE } from '../../../kit/rows/metrics.js'

const INSTRUMENTS = '{counter,up_down_counter,gauge,histogram}'
const EXPORTER = { ratio: '', case: 'lower' } as const

const client = { query: 'call', distinct: 'name' }
const named = {
  ...qualified(['arg.namespace', 'arg.3'], ['arg.subsystem', 'arg.4'], ['arg.name', 'arg.0']),
  comment: ['arg.documentation', 'arg.1', 'comment'],
  labels: ['arg.labelnames', 'arg.2'],
}

export const METRICS = [
  {
    ...client,
    of: [
      'prometheus_client.{Counter,Gauge,Histogram,Summary}',
      'prometheus_client.metrics.{Counter,Gauge,Histogram,Summary}',
    ],
    fields: { ...named, type: TYPE_IN_CALLEE, _unit: ['arg.unit', 'arg.5'], ...SUFFIXED },
  },
  {
    ...client,
    of: 'prometheus_client.{Info,Enum}',
    fields: {
      ...named,
      type: { text: 'gauge' },
      _info: { from: 'called', match: '/Info$/', map: { Info: '_info' } },
      name: '${_full}${_info}',
    },
  },
  {
    ...client,
    of: '{Counter,Gauge,Histogram,Summary}MetricFamily',
    fields: {
      type: TYPE_IN_CALLEE,
      _full: ['arg.name', 'arg.0'],
      _unit: 'arg.unit',
      ...SUFFIXED,
      comment: named.comment,
      labels: 'arg.labels',
    },
  },
  ...[
    openTelemetry([`create_${INSTRUMENTS}`], ['arg.description', 'arg.2'], ['arg.unit', 'arg.1'], EXPORTER),
    openTelemetry([`create_observable_${INSTRUMENTS}`], ['arg.description', 'arg.3'], ['arg.unit', 'arg.2'], EXPORTER),
  ].map((part) => ({ ...part, mentions: ['opentelemetry', 'meter.'] })),
]
