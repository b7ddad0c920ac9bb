//! What a run leaves besides its counts.

/// The result of a run, as it is stored.
pub enum Learned {
    /// JSON that is small enough for the record itself.
    Inline(String),
    /// The text of a file of its own.
    File { text: String, extension: &'static str },
}
