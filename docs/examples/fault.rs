#[derive(Debug, thiserror::Error)]
pub enum Fault {
    /// A sheet is stuck.
    #[error("paper jam in tray {0}")]
    Jam(u8),
    /// The toner has run out.
    #[error("no toner")]
    Empty,
}

impl Fault {
    pub fn code(&self) -> u16 {
        match self {
            Self::Jam(_) => 10,
            Self::Empty => 20,
        }
    }
}
