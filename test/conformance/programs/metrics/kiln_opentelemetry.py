from opentelemetry.exporter.prometheus import PrometheusMetricReader
from opentelemetry.metrics import Observation
from opentelemetry.sdk.metrics import MeterProvider
from prometheus_client import generate_latest

meter = MeterProvider(metric_readers=[PrometheusMetricReader()]).get_meter("kiln")

meter.create_counter("kiln.firings", description="Firings begun.").add(1)
meter.create_counter("kiln.pots", "{pot}", "Pots fired.").add(1)
meter.create_counter("kiln.fuel", unit="g", description="Fuel burnt.").add(1)
meter.create_up_down_counter("kiln.shelfLoad", unit="By", description="On the shelf.").add(1)
meter.create_histogram("kiln.firing.duration", unit="ms", description="How long.").record(1)
meter.create_histogram("kiln.wait.seconds", unit="s", description="Open time.").record(1)
meter.create_gauge("kiln.air-flow", unit="m/s", description="Draught.").set(1)
meter.create_observable_gauge("kiln.fill", [lambda _: [Observation(1)]], "1", "How full.")
print(generate_latest().decode())
