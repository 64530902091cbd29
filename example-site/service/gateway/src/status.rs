/// What the gateway answers a request with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[repr(u16)]
pub enum StatusCode {
    /// The request succeeded.
    Ok = 200,
    /// The endpoint or API key now exists.
    Created,
    /// The event is stored, and queued for delivery.
    Accepted,
    /// The body is not valid JSON, or lacks a field.
    BadRequest = 400,
    /// The `Authorization` header is missing, or its key is revoked.
    Unauthorized,
    /// No such event or endpoint in this project.
    NotFound = 404,
    /// The `Idempotency-Key` was used before, with another body.
    Conflict = 409,
    /// The endpoint was deleted.
    #[deprecated(since = "2.3.0", note = "now answered with `NotFound`.")]
    Gone,
    /// The payload is over the size limit.
    PayloadTooLarge = 413,
    /// Slow down: `Retry-After` says for how long.
    TooManyRequests = 429,
    /// Our fault. It is **safe to retry** with the same key.
    InternalError = 500,
    /// The queue is full, or the node is shutting down.
    Unavailable = 503,
}
