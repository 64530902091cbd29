import { openTelemetry, qualified, TYPE_IN_CALLEE } from '../../../kit/rows/metrics.js'

/** The first arguments are a name and a help, or options that are made of those. */
const fields = {
  ...qualified('arg.0.chain.namespace', 'arg.0.chain.subsystem', ['arg.0.0', 'arg.0']),
  name: '_full',
  type: TYPE_IN_CALLEE,
  comment: ['arg.0.1', 'arg.1', 'comment'],
}
const crate = { query: 'call', mentions: 'prometheus', distinct: 'name' }

export const METRICS = [
  {
    ...crate,
    of: [
      'register_{,int_}{counter,gauge,histogram}{,_with_registry}',
      'prometheus::{,Int}{Counter,Gauge,Histogram}::{new,with_opts}',
    ],
    fields,
  },
  {
    ...crate,
    of: [
      'register_{,int_}{counter,gauge,histogram}_vec{,_with_registry}',
      'prometheus::{,Int}{Counter,Gauge,Histogram}Vec::new',
    ],
    fields: { ...fields, labels: ['arg.1.*', 'arg.2.*'] },
  },
  openTelemetry(
    ['{u,i,f}64_{,observable_}{counter,up_down_counter,gauge,histogram}'],
    'chain.with_description',
    'chain.with_unit',
  ),
]
