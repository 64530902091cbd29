import { openTelemetry, TYPE_IN_CALLEE } from '../../../kit/rows/metrics.js'

export const METRICS = [
  {
    query: 'call',
    of: 'prom-client.{Counter,Gauge,Histogram,Summary}',
    distinct: 'name',
    fields: {
      name: 'arg.0.name',
      type: TYPE_IN_CALLEE,
      labels: 'arg.0.labelNames',
      comment: ['arg.0.help', 'comment'],
    },
  },
  // This exporter adds no unit to a name.
  {
    mentions: ['@opentelemetry', 'eter.create'],
    ...openTelemetry(['create{,Observable}{Counter,UpDownCounter,Gauge,Histogram}'], 'arg.description'),
  },
]
