const client = require('prom-client')
const { Gauge: Level } = require('prom-client')
const { PrometheusExporter, PrometheusSerializer } = require('@opentelemetry/exporter-prometheus')
const { MeterProvider } = require('@opentelemetry/sdk-metrics')

const NS = 'kiln'
new client.Counter({ name: `${NS}_firings`, help: 'Firings begun.' })
new Level({ help: 'Heat now.', name: 'kiln_degrees', labelNames: ['shelf', 'side'] }).labels('a', 'b').set(1)
const timer = (step) => new client.Histogram({ name: `${NS}_${step}_seconds`, help: `Time to ${step}.` })
for (const step of ['load', 'cool']) timer(step)
new client.Summary({ name: 'kiln_wait_seconds', help: 'Open time.' })

const exporter = new PrometheusExporter({ preventServerStart: true })
const meter = new MeterProvider({ readers: [exporter] }).getMeter('kiln')
meter.createCounter('kiln.fuel', { description: 'Fuel burnt.', unit: 'g' }).add(1)
meter.createUpDownCounter('kiln.shelfLoad', { description: 'On the shelf.' }).add(1)
meter.createHistogram('kiln.firing-time', { description: 'How long.', unit: 'ms' }).record(1)

Promise.all([client.register.metrics(), exporter.collect()]).then(([text, { resourceMetrics }]) =>
  console.log(`${text}\n${new PrometheusSerializer().serialize(resourceMetrics)}`),
)
