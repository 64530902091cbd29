package main

import (
	"fmt"
	"os"

	prom "github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/common/expfmt"
)

const ns = "kiln"

var (
	registry = prom.NewRegistry()
	factory  = promauto.With(registry)
	place    = []string{"shelf", "side"}

	heat    = factory.NewGaugeVec(prom.GaugeOpts{Help: "Heat now.", Name: "degrees", Subsystem: "oven", Namespace: ns}, place)
	firings = factory.NewCounter(prom.CounterOpts{Namespace: ns, Name: "firings", Help: "Firings " + "begun."})
	wait    = factory.NewSummary(prom.SummaryOpts{Subsystem: "door", Namespace: "", Name: "wait_seconds", Help: "Open time."})
	lit     = prom.NewDesc(prom.BuildFQName(ns, "", "lit"), "Whether it burns.", []string{"oven"}, nil)
)

type collector struct{}

func (collector) Describe(to chan<- *prom.Desc) { to <- lit }
func (collector) Collect(to chan<- prom.Metric) {
	to <- prom.MustNewConstMetric(lit, prom.GaugeValue, 1, "a")
}

func timer(step string, labels ...string) *prom.HistogramVec {
	opts := prom.HistogramOpts{Namespace: ns, Name: step + "_seconds", Help: fmt.Sprintf("Time to %s.", step)}
	return factory.NewHistogramVec(opts, labels)
}

func main() {
	registry.MustRegister(collector{})
	heat.WithLabelValues("a", "b").Set(1)
	for _, step := range []string{"load", "cool"} {
		timer(step, "glaze").WithLabelValues("a").Observe(1)
	}
	factory.NewGaugeFunc(prom.GaugeOpts{Name: "kiln_pots", Help: "Pots inside."}, func() float64 { return 1 })
	families, _ := registry.Gather()
	for _, family := range families {
		expfmt.MetricFamilyToText(os.Stdout, family)
	}
}
