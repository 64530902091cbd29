import prometheus_client as prom
from prometheus_client import CollectorRegistry, Counter, Gauge, Info, generate_latest
from prometheus_client.core import CounterMetricFamily

REGISTRY = CollectorRegistry()
NS = "kiln"

Counter("firings", "Firings begun.", namespace=NS, registry=REGISTRY)
Counter("fuel_total", "Fuel burnt.", ["kind"], NS, "oven", unit="grams", registry=REGISTRY).labels("a")
Gauge(name="heat_celsius", documentation="Heat now.", unit="celsius", labelnames=("shelf", "side"), registry=REGISTRY).labels("a", "b")
prom.Summary("wait", "Open time.", subsystem="door", namespace="", unit="seconds", registry=REGISTRY)
Info("build", "What runs.", namespace=NS, registry=REGISTRY)


def timer(step, **more):
    return prom.Histogram(f"{step}_seconds", f"Time to {step}.", registry=REGISTRY, **more)


for step in ("load", "cool"):
    timer(step, namespace=NS)


class Collector:
    def collect(self):
        family = CounterMetricFamily("kiln_cracks", "Pots lost.", labels=["glaze"])
        family.add_metric(["a"], 1)
        yield family


REGISTRY.register(Collector())
print(generate_latest(REGISTRY).decode())
