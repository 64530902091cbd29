import { openTelemetry } from '../../../kit/rows/metrics.js'

/** In .NET, OpenTelemetry's API is System.Diagnostics.Metrics. */
export const METRICS = [
  {
    mentions: ['Diagnostics.Metrics', 'IMeterFactory', 'eter.Create'],
    ...openTelemetry(['Create{,Observable}{Counter,UpDownCounter,Gauge,Histogram}'], 'arg.description', 'arg.unit', {
      ratio: '',
    }),
  },
]
