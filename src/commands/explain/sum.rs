//! How the colours add up to a score and a value.

use crate::records::colors_of;
use omega_vigor::{
    Color,
    records::{ExplainedLetter, Explanation, Total},
};
use std::{
    fmt::Display,
    io::{self, Write},
};

pub fn write(explanation: &Explanation, out: &mut dyn Write) -> io::Result<()> {
    let letters = &explanation.letters[..];
    writeln!(out, "A score is (white - black, green - red).")?;
    match &explanation.total {
        Total::Finite { score: mean, .. } => {
            writeln!(out, "score             {}", tally(letters))?;
            writeln!(out, "for each letter   {}", pair(mean))
        }
        Total::Lasso { period_start, value } => {
            let (spoke, period) = letters.split_at(period_start - 1);
            let (mean, rest) = (pair(&value.period), pair(&value.spoke));
            let verdict = if value.accepted { "accepted" } else { "rejected" };
            writeln!(out, "spoke score   {}", tally(spoke))?;
            writeln!(out, "period score  {}", tally(period))?;
            writeln!(out, "period value  {} / {} = {mean}", score(period), period.len())?;
            writeln!(out, "spoke value   {} - {} × {mean} = {rest}", score(spoke), spoke.len())?;
            writeln!(out, "value         {value}, {verdict}")
        }
    }
}

fn pair([first, second]: &[impl Display; 2]) -> String {
    format!("({first}, {second})")
}

fn score(letters: &[ExplainedLetter]) -> String {
    pair(&colors_of(letters).score())
}

fn tally(letters: &[ExplainedLetter]) -> String {
    let colors = colors_of(letters);
    let present = Color::ALL.into_iter().filter(|&color| colors.get(color) > 0);
    let counts: Vec<_> = present.map(|color| format!("{} {color}", colors.get(color))).collect();
    let counts = if counts.is_empty() { "no letters".to_owned() } else { counts.join(", ") };
    format!("{} from {counts}", score(letters))
}
