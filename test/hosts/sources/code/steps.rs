pub enum Step {
    /// Heats the drum.
    ///
    /// ```toml
    /// warm = { seconds = 30 }
    /// ```
    Warm = 1,
    /// Moves the paper.
    Feed = 2,
}
