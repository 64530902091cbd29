const CLIENT: isize = 400;

pub enum Status {
    /// The request succeeded.
    Ok = 200,
    /// The body is not valid JSON.
    BadRequest = CLIENT,
    /// The token is missing or has expired.
    Unauthorized,
    /// Nothing lives at this address.
    NotFound = CLIENT + 4,
}
