//! Telling a table's comments from those of its rows that start with `#` or `//`.
//!
//! With a space after the mark, a line is a comment. With none, it is a row if it has the header's
//! cells or an earlier row started alike, and a comment if it could not be read as a row.

use vigor_automata::{Error, Result, message, option};

/// What was made so far of the lines that have no space after their mark.
#[derive(Default)]
pub(super) struct MarkedLines {
    has_row: bool,
    has_comment_with_cells: bool,
}

impl MarkedLines {
    /// Whether such a line of `cells` cells is a row. `header` is the header's number of cells, and
    /// `needed` the number that holds all that is read.
    pub fn is_row(&mut self, cells: usize, header: Option<usize>, needed: usize) -> Result<bool> {
        let has_separator = cells > 1;
        let is_row = header == Some(cells) || self.has_row && has_separator;
        let is_doubtful = match is_row {
            // An earlier line that was passed over may then have been a short row.
            true => self.has_comment_with_cells,
            false => has_separator && cells >= needed,
        };
        if is_doubtful {
            let cause =
                "some lines start with `#` or `//` and no space, and may be rows or comments";
            let choice = |value| option("comments").set_to(value);
            return Err(Error::input(cause).with_help(message![
                "give ",
                choice(true),
                " or ",
                choice(false)
            ]));
        }
        self.has_row |= is_row;
        self.has_comment_with_cells |= !is_row && has_separator;
        Ok(is_row)
    }
}
