//! From the columns of a table, or the keys of an object, to a letter.

use super::{
    lines::{Line, as_text, trim},
    spellings::Spellings,
};
use vigor_automata::{Alphabet, Error, Letter, Result, did_you_mean};

/// Headings that say that a column holds whole letters.
const LETTER_HEADINGS: [&str; 5] = ["letter", "event", "action", "symbol", "label"];

/// What is to be looked for among the headings.
pub(super) struct Wanted<'a> {
    pub alphabet: &'a Alphabet,
    /// The heading of the column of letters, if the user gave one.
    pub column: Option<&'a str>,
    /// The propositions that matter, or the named letters, each with its number.
    flags: Vec<(usize, &'a str)>,
}

/// The columns that are read, and what they mean.
pub(super) struct Columns {
    alphabet: Alphabet,
    /// Each one's position and heading.
    pub read: Vec<(usize, String)>,
    meaning: Meaning,
}

enum Meaning {
    Letters(Spellings),
    OneHot,
    /// For each column its proposition, and room for the values of all.
    Propositions(Vec<usize>, Vec<bool>),
}

/// The positions of `name` among the headings. Case counts only where it tells names apart.
fn positions(name: &str, headings: &[String], rivals: &[(usize, &str)]) -> Vec<usize> {
    let all = |matches: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..headings.len()).filter(|&index| matches(&headings[index])).collect()
    };
    let exact = all(&|heading| heading == name);
    let alike = |other: &str| other.to_lowercase() == name.to_lowercase();
    let loose = if exact.is_empty() { all(&alike) } else { return exact };
    let contested = || rivals.iter().any(|&(_, rival)| rival != name && alike(rival));
    if !loose.is_empty() && contested() { Vec::new() } else { loose }
}

impl<'a> Wanted<'a> {
    pub fn new(alphabet: &'a Alphabet, column: Option<&'a str>) -> Self {
        let flags = match alphabet.proposition_names() {
            None => alphabet.letters().map(|l| (l.index(), alphabet.name(l))).collect(),
            Some(names) => {
                let matters = alphabet.relevant_propositions();
                names.into_iter().enumerate().filter(|&(index, _)| matters[index]).collect()
            }
        };
        Self { alphabet, column, flags }
    }

    fn is_named(&self) -> bool {
        self.alphabet.proposition_names().is_none()
    }

    /// How many of the names that it looks for are among the headings.
    pub fn overlap(&self, headings: &[String]) -> usize {
        let has = |name: &str| !positions(name, headings, &[]).is_empty();
        match self.column {
            Some(name) => usize::from(has(name)),
            None => self.flags.iter().filter(|(_, name)| has(name)).count(),
        }
    }

    /// The columns to read under these headings, of which `noun` says what they are called.
    pub fn find(&self, headings: &[String], noun: &str) -> Result<Columns> {
        let one = |name: &str| match positions(name, headings, &self.flags)[..] {
            [index] => Ok((index, headings[index].clone())),
            [] => Err(self.missing(name, headings, noun)),
            _ => Err(Error::input(format!("there is more than one {noun} `{name}`"))
                .with_help("remove or rename all but one")),
        };
        if let Some(name) = self.column {
            return one(name).map(|column| self.of_letters(column));
        }
        let read = match self.flags.iter().map(|(_, name)| one(name)).collect() {
            Ok(read) => read,
            Err(error) => {
                let is_flag = |name: &str| self.flags.iter().any(|(_, flag)| *flag == name);
                // Beside some propositions' columns, `event` is no stand-in for a missing one.
                let may_be_letters = self.is_named() || self.overlap(headings) == 0;
                let names = LETTER_HEADINGS.iter().filter(|name| may_be_letters && !is_flag(name));
                return match &names.filter_map(|name| one(name).ok()).collect::<Vec<_>>()[..] {
                    [column] => Ok(self.of_letters(column.clone())),
                    _ => Err(error),
                };
            }
        };
        let meaning = match self.alphabet.proposition_names() {
            None => Meaning::OneHot,
            Some(all) => Meaning::Propositions(
                self.flags.iter().map(|f| f.0).collect(),
                vec![false; all.len()],
            ),
        };
        Ok(Columns { alphabet: self.alphabet.clone(), read, meaning })
    }

    /// The one column whose cell in `row` is a named letter, if no heading is one.
    pub fn find_by_content(&self, headings: &[String], row: &[String]) -> Option<Columns> {
        if !self.is_named() || self.column.is_some() || headings.len() != row.len() {
            return None;
        }
        let mut letters = (0..row.len()).filter(|&i| self.alphabet.letter(&row[i]).is_some());
        let index = letters.next().filter(|_| letters.next().is_none())?;
        (self.overlap(headings) == 0).then(|| self.of_letters((index, headings[index].clone())))
    }

    fn of_letters(&self, column: (usize, String)) -> Columns {
        let meaning = Meaning::Letters(Spellings::default());
        Columns { alphabet: self.alphabet.clone(), read: vec![column], meaning }
    }

    fn missing(&self, name: &str, headings: &[String], noun: &str) -> Error {
        let nearest = did_you_mean(name, headings.iter().map(|heading| clipped(heading)));
        let hint = if headings.iter().any(|heading| heading.contains('\u{fffd}')) {
            "; they are not UTF-8, so name the code page, as in --encoding windows-1252".to_owned()
        } else if self.is_named() && self.column.is_none() {
            format!("; if one {noun} holds the letters, name it with --column")
        } else {
            String::new()
        };
        Error::input(format!("there is no {noun} `{name}`")).with_help(nearest + &hint)
    }
}

impl Columns {
    /// The letter of a row, given the cell of each column that is [`read`](Self::read).
    #[inline]
    pub fn letter<'a>(&mut self, cell: impl Fn(usize, usize) -> &'a [u8]) -> Result<Letter> {
        let Self { alphabet, read, meaning } = self;
        let flag = |column: usize| {
            let cell = cell(column, read[column].0);
            truth(cell).ok_or_else(|| not_a_truth_value(&read[column].1, cell))
        };
        match meaning {
            Meaning::Propositions(propositions, values) => {
                for (column, &proposition) in propositions.iter().enumerate() {
                    values[proposition] = flag(column)?;
                }
                Ok(alphabet.letter_of_valuation(|p| values[p]).unwrap_or_default())
            }
            Meaning::OneHot => {
                let (mut trues, mut sum) = (0, 0);
                for column in 0..read.len() {
                    let value = usize::from(flag(column)?);
                    (trues, sum) = (trues + value, sum + value * column);
                }
                (trues == 1).then_some(Letter::new(sum)).ok_or_else(|| {
                    Error::input(format!("{trues} of the letters are true in this row"))
                        .with_help("exactly one named letter holds at each step")
                })
            }
            Meaning::Letters(known) => {
                let line = Line { bytes: trim(cell(0, read[0].0)), key: 0 };
                if let Some(letter) = known.get(line) {
                    return Ok(letter);
                }
                if line.bytes.is_empty() {
                    let cause = format!("`{}` is empty in this row", read[0].1);
                    return Err(Error::input(cause).with_help("write a letter, or remove the row"));
                }
                // A place in the cell would be taken for one in the line.
                let letter = alphabet.parse_letter(as_text(line.bytes).map_err(Error::unplaced)?);
                letter.inspect(|&letter| known.insert(line, letter)).map_err(Error::unplaced)
            }
        }
    }
}

/// Reads a truth value as programs and spreadsheets write one.
#[inline]
pub(super) fn truth(cell: &[u8]) -> Option<bool> {
    match cell {
        [digit @ (b'0' | b'1')] => Some(*digit == b'1'),
        b"true" | b"True" | b"TRUE" => Some(true),
        b"false" | b"False" | b"FALSE" => Some(false),
        _ => rare_truth(trim(cell)),
    }
}

fn rare_truth(cell: &[u8]) -> Option<bool> {
    const WORDS: [[&str; 2]; 10] = [
        ["0", "1"],
        ["false", "true"],
        ["f", "t"],
        ["no", "yes"],
        ["n", "y"],
        ["off", "on"],
        ["falsch", "wahr"],
        ["faux", "vrai"],
        ["falso", "verdadero"],
        ["falso", "vero"],
    ];
    let cell = match cell {
        [b'"', inner @ .., b'"'] | [b'\'', inner @ .., b'\''] => inner,
        _ => cell,
    };
    let is_it = |word: &&str| cell.eq_ignore_ascii_case(word.as_bytes());
    match (WORDS.iter().find_map(|pair| pair.iter().position(is_it)), cell) {
        (Some(value), _) => Some(value == 1),
        // `1,000` and `1.000` are a thousand in some places.
        (_, [b'1', b'.' | b',', b'0', b'0', b'0']) => None,
        (_, [digit @ (b'0' | b'1'), b'.' | b',', rest @ ..]) => {
            let zeros = rest.strip_suffix(b"e+00").or(rest.strip_suffix(b"E+00")).unwrap_or(rest);
            zeros.iter().all(|&byte| byte == b'0').then_some(*digit == b'1')
        }
        _ => None,
    }
}

#[cold]
fn not_a_truth_value(heading: &str, cell: &[u8]) -> Error {
    let cause = match &*String::from_utf8_lossy(trim(cell)) {
        "" => format!("`{heading}` is empty in this row"),
        text => format!("`{heading}` is `{}` in this row, which is no truth value", clipped(text)),
    };
    Error::input(cause).with_help("write 1 or 0, or true or false; a gap is never taken for false")
}

fn clipped(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
