/// Why the gateway refused a request.
#[derive(Debug, thiserror::Error)]
pub enum ApiError {
    #[error("the API key is unknown or revoked")]
    InvalidKey,
    #[error("the body is not valid JSON")]
    MalformedBody(#[from] serde_json::Error),
    #[error("no endpoint with the id {id}")]
    UnknownEndpoint { id: String },
    #[error("this idempotency key belongs to another event")]
    KeyReused,
    #[error("the payload has {size} bytes, which is over the limit")]
    PayloadTooLarge { size: usize },
    #[error("too many events; wait {seconds} seconds")]
    RateLimited { seconds: u32 },
}

impl ApiError {
    /// The `code` of the error body.
    pub fn code(&self) -> &'static str {
        match self {
            Self::InvalidKey => "invalid_key",
            Self::MalformedBody(_) => "malformed_body",
            Self::UnknownEndpoint { .. } => "unknown_endpoint",
            Self::KeyReused => "key_reused",
            Self::PayloadTooLarge { .. } => "payload_too_large",
            Self::RateLimited { .. } => "rate_limited",
        }
    }

    pub fn status(&self) -> u16 {
        match self {
            Self::MalformedBody(_) => 400,
            Self::InvalidKey => 401,
            Self::UnknownEndpoint { .. } => 404,
            Self::KeyReused => 409,
            Self::PayloadTooLarge { .. } => 413,
            Self::RateLimited { .. } => 429,
        }
    }
}
