pub enum Status {
    /// No such page.
    NotFound = 400 + 4,
}
