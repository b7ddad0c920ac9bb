//! Words, automata, limits and errors.

use super::{language, vigor};
use omega_vigor::*;
use std::time::Instant;

const A: Letter = Letter::new(0);
const B: Letter = Letter::new(1);

#[test]
fn alphabets_read_and_spell_words() -> Result<(), Error> {
    let alphabet = Alphabet::named(["a", "b"])?;
    assert!(alphabet.letters().rev().eq(Letter::range(alphabet.len()).rev()));
    assert_eq!((alphabet.name(B), alphabet.letter("b"), B.index()), ("b", Some(B), 1));
    assert_eq!((alphabet.parse_letter("a")?, alphabet.proposition_names()), (A, None));

    let lasso = Lasso::new([B], vec![A, A]);
    assert_eq!((lasso.spoke(), lasso.period()), (&[B][..], &[A, A][..]));
    assert!(lasso.letters().take(3).eq([B, A, A]));
    assert_eq!(alphabet.spell_lasso(&lasso.shortest()), "b; cycle{a}");
    assert_eq!(alphabet.parse_lasso("b; cycle{a; a}")?, lasso);
    match alphabet.parse_word(&alphabet.spell(&[A, B]))? {
        Word::Finite(word) => assert_eq!(word, [A, B]),
        Word::Lasso(lasso) => panic!("{lasso:?}"),
    }

    let dpa = Dpa::from_ltl("G p", &SpecOptions::default())?;
    assert_eq!(dpa.alphabet().proposition_names(), Some(vec!["p"]));
    assert_eq!(
        dpa.alphabet().letter_of_valuation(|_| true),
        Some(dpa.alphabet().parse_letter("{p}")?)
    );
    Ok(())
}

#[test]
fn automata_step_and_compare() -> Result<(), Error> {
    let dpa = Dpa::from_fn(Alphabet::named(["a", "b"])?, 1, |state: usize, letter| {
        (state, letter.index() as u32)
    })?;
    assert_eq!((dpa.state_count(), dpa.step(Dpa::START, B)), (1, (State::new(0), 1_u32)));
    assert!(State::range(1).eq([Dpa::START]) && Dpa::START.index() == 0);
    let word = dpa.accepted_word().unwrap();
    assert!(dpa.accepts(&word) && !dpa.complement().accepts(&word));
    assert_eq!(dpa.difference(&language("GF a"), &Limits::default())?, None);

    let vigor =
        VigorDpa::from_ranks(&InfixRanks::of(&dpa, &Limits::default())?, &Limits::default())?;
    assert_eq!((vigor.state_count(), vigor.class_count(), vigor.class(VigorDpa::START)), (2, 1, 0));
    let Step { state, rank, color, .. } = vigor.step(VigorDpa::START, A);
    assert_eq!((rank, color), (Rank::new(0), Color::Green));
    let ranked: &RankedDpa = vigor.automaton();
    assert_eq!((ranked.next(VigorDpa::START, A), ranked.rank(state)), (state, rank));
    assert!(ranked.alphabet() == vigor.alphabet() && ranked.state_count() == 2);
    assert!(vigor.accepts(&word) && ranked.accepts(&word) && ranked.to_dpa().accepts(&word));

    assert!(Rank::UNIVERSAL.is_even() && Rank::EMPTY.is_negative());
    assert_eq!((rank.level(), "inf".parse::<Rank>()?), (Some(0_u32), Rank::INFINITE));
    Ok(())
}

#[test]
fn automata_are_written_and_read() -> Result<(), Box<dyn std::error::Error>> {
    let (vigor, folder) = (vigor("GF a"), tempfile::tempdir()?);
    std::fs::write(folder.path().join("a.hoa"), vigor.to_hoa()?)?;
    let mut options = SpecOptions::default();
    let from_json = Dpa::from_text(&vigor.to_json()?, &options)?;
    options.automaton = Some(0_usize);
    for dpa in [from_json, Dpa::from_file(folder.path().join("a.hoa"), &options)?] {
        assert_eq!(VigorDpa::build(&dpa, &options.limits)?, vigor);
    }

    let picture: Picture<'_> = vigor.picture();
    let (mut text, mut dot) = (Vec::new(), Vec::new());
    picture.write_text(&mut text, false)?;
    picture.write_dot(&mut dot)?;
    assert_eq!(
        [String::from_utf8(text)?, String::from_utf8(dot)?],
        [vigor.to_text(), vigor.to_dot()]
    );
    assert!(vigor.to_svg()?.contains("<svg"));
    let captioned = Picture::new(vigor.automaton()).with_caption("mine");
    assert!(
        [captioned.to_text(), captioned.to_dot(), captioned.to_svg()?]
            .iter()
            .all(|text| text.contains("mine"))
    );
    Ok(())
}

#[test]
fn limits_and_errors_have_kinds() {
    let mut limits = Limits::default().with_observer(|_what: &str, _count: usize| {});
    assert_eq!(limits.max_states, Limits::DEFAULT_MAX_STATES);
    limits.deadline = None::<Instant>;
    let too_large = VigorDpa::build(&language("GF a"), &limits.with_max_states(1)).unwrap_err();
    let malformed = Dpa::from_ltl("G(", &SpecOptions::default()).unwrap_err();
    assert_eq!([too_large.kind(), malformed.kind()], [ErrorKind::Limit, ErrorKind::Input]);
    assert!(malformed.to_string().contains(malformed.cause()));
    assert!(matches!(too_large.into(), TeacherError::Limit(_)));
    assert!(matches!(malformed.into(), TeacherError::Input(_)));
}
