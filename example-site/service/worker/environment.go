package worker

import (
	"log"
	"os"
)

func setting(name, fallback string) string {
	if value, ok := os.LookupEnv("PIGEON_" + name); ok {
		return value
	}
	return fallback
}

var (
	// The queue that this worker takes events from.
	queue = setting("QUEUE", "default")
	// Where the worker serves its metrics.
	metricsAddress = setting("METRICS_ADDRESS", ":9420")
	// Sent as `User-Agent` with each delivery.
	userAgent = setting("USER_AGENT", "pigeon")
)

func signingKey() string {
	// The key that signs each delivery.
	key := os.Getenv("PIGEON_SIGNING_KEY")
	if key == "" {
		log.Fatal("PIGEON_SIGNING_KEY is not set")
	}
	return key
}
