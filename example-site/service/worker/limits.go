package worker

const KiB = 1 << 10

const (
	// The largest event body, in bytes.
	MaxPayloadBytes = 256 * KiB
	// Endpoints in one project.
	MaxEndpoints = 50
	// Events that one project may publish in a second.
	MaxEventsPerSecond = 500
	// Tries at one delivery, the first included.
	MaxAttempts = 8
	// Hours for which an event can be replayed.
	MaxReplayHours = RetentionDays * 24
)

const (
	TimeoutSeconds = 15
	RetentionDays  = 30
)
