//! Telling a table's header from the titles, comments and rows around it.
//!
//! To name every column that is needed is not enough, since a row of events may hold the same
//! words. So the lines above and below a candidate must bear it out.

use super::{
    candidates::Candidate,
    preview::{Layout, Preview},
    shape::{looks_like_row, may_be_as_wide, width},
    split::BLANKS,
    table::Table,
};
use rustc_hash::FxHashSet;
use std::io::Read;
use vigor_automata::{Error, Result, message, option};

/// What a line turns out to be.
pub(super) enum Finding {
    /// The header, or the first row under a header in a comment.
    Table(Box<Layout>),
    /// It has the names that are needed, and may yet be a row.
    Doubtful,
    Other,
}

/// For each of a candidate's names, whether it stands in its first row, in any column.
fn names_in_row(header: &Candidate) -> impl Iterator<Item = (&String, bool)> {
    let row: FxHashSet<&String> = header.row.iter().flatten().collect();
    header.names.iter().map(move |name| (name, row.contains(name)))
}

impl<R: Read> Preview<'_, R> {
    pub fn table(&self, header: Candidate) -> Layout {
        let table = Table::under_header(header.names, header.separator, self.options);
        self.layout(table, header.plan, header.end)
    }

    /// Judges the line at `index`, below these lines of title.
    pub fn judge(&mut self, index: usize, line: &[u8], titles: &[usize]) -> Result<Finding> {
        let own = if self.is_marked(line) { None } else { self.candidate_at(index, line)? };
        // A comment that only lists the columns of the header below it is no rival.
        let commented = self
            .commented_candidate(index)?
            .filter(|header| !names_in_row(header).all(|(_, is_in_row)| is_in_row));
        let has_names =
            own.as_ref().is_some_and(|own| !own.plan.rests_on_sample && !self.needs_no_column());
        let header = match (own, commented) {
            (_, Some(commented)) if has_names => return Err(self.two_headers(&commented, index)),
            (Some(own), _) if self.is_certain(&own, index, titles) => own,
            (_, Some(commented)) => {
                let shares_name =
                    names_in_row(&commented).any(|(name, is_in_row)| is_in_row && !name.is_empty());
                let is_above_row = commented.row_fits == Some(true) || !shares_name;
                if !is_above_row || self.has_rival(&commented, titles) {
                    let comment = commented.end - 1;
                    return Err(self.doubt(comment).on_line(self.number(comment)));
                }
                commented
            }
            _ => return Ok(if has_names { Finding::Doubtful } else { Finding::Other }),
        };
        Ok(Finding::Table(Box::new(self.table(header))))
    }

    /// The error for a line that is a candidate, and also the first row of a commented one.
    fn two_headers(&self, commented: &Candidate, index: usize) -> Error {
        let [above, below] = [commented.end - 1, index].map(|index| self.number(index));
        let choice = |line| option("header_line").set_to(line);
        Error::input(format!("the header may be this line, or the comment on line {above}"))
            .with_help(message!["give ", choice(below), " or ", choice(above)])
            .on_line(below)
    }

    /// The error for a line that may be the header or not.
    pub fn doubt(&self, index: usize) -> Error {
        Error::input("this line may be the header, or not").with_help(message![
            "if it is, give ",
            option("header_line").set_to(self.number(index)),
            "; if there is none, give ",
            option("no_header")
        ])
    }

    /// Whether a title is as wide as the candidate, so that it may be the real header.
    fn has_rival(&self, header: &Candidate, titles: &[usize]) -> bool {
        let count = width(&header.names).max(1);
        titles.iter().any(|&title| may_be_as_wide(&self.kept()[title], header.separator, count))
    }

    /// Whether the candidate at `index` cannot be a row.
    fn is_certain(&self, header: &Candidate, index: usize, titles: &[usize]) -> bool {
        let Candidate { separator, names, row, row_fits, plan, .. } = header;
        let above = &self.kept()[..index];
        let is_as_wide = |line: &[u8]| may_be_as_wide(line, *separator, width(names).max(1));
        let has_rival = self.has_rival(header, titles);
        let is_like_header = !has_rival && !looks_like_row(names);
        match row {
            // To be wrong here would make a run of no steps, which no later row corrects.
            None => {
                is_like_header && titles.is_empty() && !above.iter().any(|line| is_as_wide(line))
            }
            Some(row) if plan.rests_on_sample => {
                // Over a lone column, a name that means nothing may be a mistyped letter.
                let may_be_typo = names.len() == 1 && self.may_be_letters();
                let shares_cell =
                    names.iter().zip(row).any(|(name, cell)| name == cell && !name.is_empty());
                is_like_header && !may_be_typo && !shares_cell
            }
            Some(_) if *row_fits == Some(true) => {
                // One line of prose may happen to have as many commas. More of them make a table.
                let is_prose = |line: &[u8]| {
                    *separator != BLANKS && line.contains(&b' ') && !line.contains(&b'"')
                };
                let upwards = above.iter().rev().filter(|line| !self.is_marked(line));
                let mut wide = upwards.take_while(|line| is_as_wide(line));
                let is_in_table =
                    wide.next().is_some_and(|line| !is_prose(line) || wide.next().is_some());
                !has_rival || !is_in_table && !looks_like_row(names)
            }
            Some(row) => {
                let is_above_header =
                    row != names && !self.needs_no_column() && self.plan(row, &[]).is_ok();
                is_like_header && !is_above_header
            }
        }
    }
}
