package worker

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

const namespace = "pigeon"

func counter(name, help string, labels ...string) *prometheus.CounterVec {
	return promauto.NewCounterVec(prometheus.CounterOpts{Namespace: namespace, Name: name + "_total", Help: help}, labels)
}

var (
	attempts  = counter("attempts", "Tries at a delivery.", "project", "status")
	abandoned = counter("abandoned", "Deliveries given up after the last try.", "project")

	backlog = promauto.NewGaugeVec(prometheus.GaugeOpts{
		Namespace: namespace,
		Subsystem: "queue",
		Name:      "length",
		Help:      "Events that wait for a worker.",
	}, []string{"queue"})

	latency = promauto.NewHistogram(prometheus.HistogramOpts{
		Namespace: namespace,
		Name:      "delivery_seconds",
		Help:      "Time that an endpoint takes to answer.",
	})
)
