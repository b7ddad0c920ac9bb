//! Advice as a table.

use crate::{
    cli::{pair, write_table},
    records::{AdviceRow, advice_rows},
};
use omega_vigor::{Advice, Advisor, Alphabet, Lasso, Spoke, Time, Witness, printable};
use std::io::{self, Write};

/// The table leaves a longer history out of its witnesses.
const LONGEST_SHOWN: usize = 24;

pub struct Report<'a> {
    advisor: &'a Advisor,
    alphabet: &'a Alphabet,
    rows: Vec<AdviceRow>,
    run: Option<&'a str>,
    time: Option<Time>,
}

impl<'a> Report<'a> {
    pub fn new(advisor: &'a Advisor, alphabet: &'a Alphabet, top: usize, witnesses: bool) -> Self {
        Self {
            advisor,
            alphabet,
            rows: advice_rows(advisor, top, witnesses),
            run: None,
            time: None,
        }
    }

    /// Names the run, and the time of its last step, where the trace has them.
    pub fn of_run(self, run: Option<&'a str>, time: Option<Time>) -> Self {
        Self { run, time, ..self }
    }

    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let (length, verdict) = (self.advisor.history().len(), self.advisor.verdict());
        let plural = if length == 1 { "" } else { "s" };
        let run = self.run.map(|run| format!(" of `{}`", printable(run))).unwrap_or_default();
        let time = self.time.map(|time| format!(", at time {time},")).unwrap_or_default();
        writeln!(out, "After {length} letter{plural}{run}{time} the verdict is {verdict}.")?;
        let mut heading = vec!["place", "letter", "colour", "at best", "period", "spoke"];
        heading.extend(self.rows[0].witness.as_ref().map(|_| "witness"));
        let mut rows = vec![heading.into_iter().map(String::from).collect::<Vec<_>>()];
        for AdviceRow { place, advice: Advice { letter, color, prospect, .. }, witness } in
            &self.rows
        {
            let (near, spoke) = match prospect.spoke {
                Some(Spoke::Exactly(value)) => ("", pair(value)),
                Some(Spoke::AtMost(value)) => ("", format!("at most {}", pair(value))),
                Some(_) => ("", "unbounded".to_owned()),
                None => ("near ", "-".to_owned()),
            };
            let mut row =
                vec![place.to_string(), self.alphabet.name(*letter).into(), color.to_string()];
            row.push(if prospect.accepted { "accepted" } else { "rejected" }.into());
            row.extend([format!("{near}{}", pair(prospect.period)), spoke]);
            row.extend(witness.as_ref().map(|witness| self.shown(&witness.word)));
            rows.push(row);
        }
        write_table(out, &rows)?;
        let mut notes =
            self.rows.iter().filter_map(|row| self.note(&row.advice, row.witness.as_ref()?));
        notes.try_for_each(|note| writeln!(out, "\n{note}"))
    }

    fn shown(&self, word: &Lasso) -> String {
        let length = self.advisor.history().len();
        if length <= LONGEST_SHOWN {
            return self.alphabet.spell_lasso(word);
        }
        let spoke = word.spoke().get(length..).unwrap_or_default();
        let period = word.letters().skip(length + spoke.len()).take(word.period().len());
        format!("…; {}", self.alphabet.spell_lasso(&Lasso::new(spoke, Vec::from_iter(period))))
    }

    /// Why a witness falls short of its row, if it may.
    fn note(&self, advice: &Advice, Witness { value, repeat, .. }: &Witness) -> Option<String> {
        let lap = self.alphabet.spell(repeat.as_deref().unwrap_or_default());
        let lap = printable(&lap);
        let (period, spoke) = (pair(value.period), pair(value.spoke));
        let why = match advice.prospect.spoke {
            Some(Spoke::Exactly(_)) => return None,
            Some(Spoke::AtMost(_)) => format!(
                "the automaton is too large to find the best spoke.\nThe witness has {spoke}"
            ),
            Some(_) => format!(
                "no spoke is the best, since a rejecting loop scores more than the period.\n\
                 The witness has {spoke}, and more the longer it stays in `{lap}`"
            ),
            None => format!(
                "the period value can only be approached, since acceptance needs a rare detour.\n\
                 The witness has {period}, and more the longer it stays in `{lap}`"
            ),
        };
        Some(format!("After `{}` {why}.", printable(self.alphabet.name(advice.letter))))
    }
}
