pub enum Status {
    /// Holds Vec<T>, {x}, {{ x }}, a|b, <script>, --flag, :tada: and %MODE% as "typed"... &amp; (c)
    Ok = 200,
    /// A quokka took it; see [`Status::Ok`] and `{{ y }}`.
    NotFound = 404,
}
