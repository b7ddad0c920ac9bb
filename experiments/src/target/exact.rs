//! Comparing a learned automaton with the direct construction.

use vigor_automata::{Error, Letter, Result, State};
use vigor_robustness::VigorDpa;

/// Whether `learned` is the `reference`. A program may order and split its letters in its own way.
pub fn is_exact(learned: &VigorDpa, reference: &VigorDpa) -> Result<bool> {
    let (ours, theirs) = (learned.alphabet(), reference.alphabet());
    if ours == theirs
        || (ours.proposition_names().is_some() && theirs.proposition_names().is_some())
    {
        return Ok(learned == reference);
    }
    let counterpart = |letter| match theirs.letter(ours.name(letter)) {
        Some(same) => Ok(same),
        None => theirs.parse_letter(ours.name(letter)),
    };
    let counterparts: Vec<Letter> = ours.letters().map(counterpart).collect::<Result<_>>()?;
    if let Some(extra) = theirs.letters().find(|letter| !counterparts.contains(letter)) {
        return Err(Error::input(format!("the program has no letter `{}`", theirs.name(extra))));
    }
    let (learned, reference) = (learned.automaton(), reference.automaton());
    // States are numbered breadth-first, so each has its image before its turn comes.
    let mut images: Vec<Option<State>> = vec![None; learned.state_count()];
    images[0] = Some(VigorDpa::START);
    let agrees = |state: State| {
        images[state.index()].is_some_and(|image| {
            learned.rank(state) == reference.rank(image)
                && ours.letters().zip(&counterparts).all(|(letter, &counterpart)| {
                    let next = reference.next(image, counterpart);
                    *images[learned.next(state, letter).index()].get_or_insert(next) == next
                })
        })
    };
    Ok(learned.state_count() == reference.state_count() && learned.states().all(agrees))
}

#[cfg(test)]
mod tests {
    use super::*;
    use vigor_automata::{Alphabet, Dpa, Limits};

    /// "`wanted` infinitely often", over these letters.
    fn infinitely_often(wanted: &str, letters: &[&str]) -> VigorDpa {
        let alphabet = Alphabet::named(letters.iter().copied()).unwrap();
        let step = |_, letter: Letter| (0, u32::from(letters[letter.index()] != wanted));
        VigorDpa::build(&Dpa::from_fn(alphabet, 1, step).unwrap(), &Limits::default()).unwrap()
    }

    #[test]
    fn exactness_goes_by_the_names_of_letters() {
        let reference = infinitely_often("a", &["a", "b"]);
        let check = |wanted, letters| is_exact(&infinitely_often(wanted, letters), &reference).ok();
        assert_eq!(check("a", &["a", "b"]), Some(true));
        assert_eq!(check("a", &["b", "a"]), Some(true));
        assert_eq!(check("b", &["a", "b"]), Some(false));
        assert_eq!(check("b", &["b", "a"]), Some(false));
        assert_eq!(check("a", &["a", "c"]), None);
        assert_eq!(check("a", &["a"]), None);
    }
}
