/// The first part.
pub const FIRST: u8 = 1;
