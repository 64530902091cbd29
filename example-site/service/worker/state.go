package worker

// State is how far one delivery has come.
type State string

const (
	// Waiting for a free worker.
	Queued State = "queued"
	// The last try failed, and another is scheduled.
	Retrying State = "retrying"
	// The receiver answered with a 2xx status.
	Delivered State = "delivered"
	// Every try has failed.
	Abandoned State = "abandoned"
)
