//! Values, explanations, monitoring and advice.

use super::{language, vigor};
use omega_vigor::*;
use std::{io::Read, num::NonZeroUsize};

const A: Letter = Letter::new(0);
const B: Letter = Letter::new(1);

fn whole(first: i64, second: i64) -> [Rational; 2] {
    [Rational::from_integer(first), Rational::from_integer(second)]
}

#[test]
fn words_have_values() -> Result<(), Error> {
    let (vigor, word) = (vigor("GF a"), Lasso::new([], [A]));
    let value = Value { accepted: true, period: whole(0, 1), spoke: whole(0, 0) };
    assert_eq!(vigor.value(&word), value);
    assert_eq!((-value).to_string(), "(-1, (0, -1), (0, 0))");
    let Decomposition { spoke, period, .. } = vigor.decompose(&word);
    assert!(spoke.into_iter().chain(period).all(|step| step == (A, Color::Green)));

    let ranks = InfixRanks::of(&language("GF a"), &Limits::default())?;
    assert!(ranks.alphabet() == vigor.alphabet() && ranks.congruent(&[A], &[B]));
    assert_eq!(ranks.rank(&[A], &[B]), Rank::new(1));
    let LetterReport { rank, color, influential, predominant, dominant, reset, .. } =
        ranks.explain(&[A])[0];
    assert_eq!((color, influential), (Color::of(Rank::new(1), rank), true));
    assert!([predominant, dominant, reset].iter().all(|&length: &usize| length <= 1));

    let mut counts: ColorCounts = Color::ALL.into_iter().collect();
    counts.add(Color::Red);
    assert_eq!(
        (counts.get(Color::Red), counts.total(), counts.score()),
        (2, 6, Color::Red.score())
    );
    let name = |color| match color {
        Color::White | Color::Green | Color::Yellow | Color::Red | Color::Black => color.name(),
    };
    assert_eq!(Color::ALL.map(name), ["white", "green", "yellow", "red", "black"]);
    Ok(())
}

#[test]
fn runs_are_read_and_monitored() -> Result<(), Box<dyn std::error::Error>> {
    let (vigor, folder) = (vigor("G a"), tempfile::tempdir()?);
    let mut options = TraceOptions::default();
    options.encoding = Some("utf-8".to_owned());
    for (format, column, text) in [
        (TraceFormat::Letters, None, "a\nb\n"),
        (TraceFormat::Csv, Some("step"), "step,time\na,1\nb,2\n"),
        (TraceFormat::JsonLines, Some("step"), "{\"step\": \"a\"}\n{\"step\": \"b\"}\n"),
    ] {
        (options.format, options.column) = (Some(format), column.map(str::to_owned));
        let (path, mut steps) = (folder.path().join("trace"), Vec::new());
        std::fs::write(&path, text)?;
        let mut file: TraceReader<Box<dyn Read>> =
            TraceReader::open(&path, vigor.alphabet(), &options)?;
        let mut bytes: TraceReader<&[u8]> =
            TraceReader::new(text.as_bytes(), vigor.alphabet(), &options)?;
        while file.read(|letter, _line: usize| steps.push(letter))? {}
        while bytes.read(|letter, _| steps.push(letter))? {}
        assert_eq!(steps, [A, B, A, B]);
    }

    let (mut monitor, mut window) = (Monitor::new(&vigor), Window::new(NonZeroUsize::MIN));
    [A, B].into_iter().for_each(|letter| window.push(monitor.step(letter).color));
    match monitor.verdict() {
        TraceVerdict::Violated => {}
        TraceVerdict::Open | TraceVerdict::Satisfied => panic!("{}", monitor.verdict()),
    }
    assert_eq!(
        (monitor.length(), monitor.first_white(), monitor.first_black()),
        (2, None, Some(2))
    );
    assert_eq!((monitor.score()[0], monitor.colors().get(Color::Black)), (Rational::new(-1, 2), 1));
    for stretch in [monitor.worst_stretch(), window.current(), window.worst()] {
        let stretch @ Stretch { first, last, score, .. } = stretch.unwrap();
        assert_eq!(
            (first, last, score, stretch.average()),
            (2_u64, 2_u64, [-1_i64, 0], whole(-1, 0))
        );
    }
    Ok(())
}

#[test]
fn the_next_step_is_advised() -> Result<(), Error> {
    let vigor = vigor("GF a");
    let mut advisor = Advisor::new(&vigor, &Limits::default())?;
    advisor.step(B);
    assert_eq!((advisor.history(), advisor.verdict()), (&[B][..], TraceVerdict::Open));
    let Advice { letter, color, prospect, .. } = advisor.advise()[0];
    let Prospect { accepted, period, spoke, .. } = prospect;
    assert_eq!((letter, color, accepted, period), (A, Color::Green, true, whole(0, 1)));
    let Witness { word, value, repeat, .. } = advisor.witness(letter);
    assert_eq!((vigor.value(&word), repeat), (value, None::<Vec<Letter>>));
    match spoke {
        Some(Spoke::Exactly(best) | Spoke::AtMost(best)) => assert_eq!(best, value.spoke),
        Some(Spoke::Unbounded) => panic!("no spoke beats every other"),
        _ => panic!("{spoke:?}"),
    }
    Ok(())
}
