import { openTelemetry, qualified, TYPE_IN_CALLEE } from '../../../kit/rows/metrics.js'

const mentions = 'prometheus/client_golang'

export const METRICS = [
  {
    query: 'call',
    mentions,
    of: 'New{Counter,Gauge,Histogram,Summary}{,Vec,Func}',
    distinct: 'name',
    where: { _full: '/./' },
    fields: {
      ...qualified('arg.0.Namespace', 'arg.0.Subsystem', 'arg.0.Name'),
      name: '_full',
      type: TYPE_IN_CALLEE,
      comment: ['arg.0.Help', 'comment'],
      _labelled: { from: 'called', match: '/Vec$/' },
      labels: { from: '${_labelled} ${arg.1}', match: '/^Vec (.+)/' },
    },
  },
  // A collector's descriptor gets its type where a sample is made from it.
  {
    query: 'call',
    mentions,
    of: 'prometheus.NewDesc',
    join: {
      sample: {
        query: 'call',
        of: '{Must,}NewConst{Metric,Histogram,Summary}',
        allow_empty: true,
        allow_incomplete: true,
        fields: {
          name: 'callee',
          descriptor: { from: 'arg.0.text', match: '/\\w+$/' },
          type: [TYPE_IN_CALLEE, { ...TYPE_IN_CALLEE, from: 'arg.1' }],
        },
        distinct: ['descriptor', 'file'],
        on: { descriptor: 'target', file: 'file' },
      },
    },
    fields: { name: 'arg.0', comment: ['arg.1', 'comment'], labels: 'arg.2', type: 'sample.type' },
  },
  openTelemetry(
    ['{Int,Float}64{,Observable}{Counter,UpDownCounter,Gauge,Histogram}'],
    'arg.WithDescription',
    'arg.WithUnit',
  ),
]
