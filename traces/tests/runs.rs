//! Runs, times and ticks, against a slow model.

mod support;

use rand::{RngExt, SeedableRng, seq::SliceRandom};
use std::io::Read;
use support::{options, over};
use vigor_automata::{ErrorKind, Result, SeededRng};
use vigor_traces::{LogReader, Tick, Time};

/// A single step, also of a gap.
#[derive(Clone, Debug, PartialEq)]
struct Seen {
    p: bool,
    line: usize,
    time: String,
}

/// The name and the steps of each run.
fn runs(log: &str, settings: &str) -> Result<Vec<(String, Vec<Seen>)>> {
    let alphabet = over("G p");
    let p = alphabet.parse_letter("p")?;
    let (mut reader, mut runs) =
        (LogReader::new(log.as_bytes(), &[alphabet], &options(settings))?, Vec::new());
    while reader.read(|step| {
        if step.run == runs.len() {
            runs.push((step.run_name.unwrap_or_default().to_owned(), Vec::new()));
        }
        let time = |offset| step.time_at(offset).map(|time| time.to_string()).unwrap_or_default();
        let seen = |offset| Seen { p: step.letters == [p], line: step.line, time: time(offset) };
        runs[step.run].1.extend((0..step.count).map(seen));
    })? {}
    Ok(runs)
}

#[derive(Clone, Copy)]
struct Row {
    run: u8,
    tenths: u32,
    p: Option<bool>,
}

/// The steps of one run, given its rows with their lines, in the order of time.
fn model(rows: &[(usize, Row)], tick: u32, holds: bool) -> Vec<Seen> {
    let (start, mut steps) = (rows[0].1.tenths, Vec::<Seen>::new());
    let shown = |tenths: u32| (f64::from(tenths) / 10.0).to_string();
    let mut rest = rows;
    for now in 0.. {
        let Some(&(next_line, _)) = rest.first() else { break };
        let count = rest.iter().take_while(|(_, row)| (row.tenths - start) / tick == now).count();
        let empty = [(next_line, Row { run: 0, tenths: start + now * tick, p: None })];
        for &(line, row) in if count == 0 { &empty } else { &rest[..count] } {
            let p = row.p.unwrap_or_else(|| holds && steps.last().unwrap().p);
            steps.push(Seen { p, line, time: shown(row.tenths) });
        }
        rest = &rest[count..];
    }
    steps
}

#[test]
fn interleaved_runs_are_as_if_the_log_were_split_first() {
    let mut rng = SeededRng::seed_from_u64(1);
    for _ in 0..200 {
        let (tick, holds, sorts) = (rng.random_range(1..5), rng.random(), rng.random());
        // Each run starts with a value, so that there is one to hold.
        let mut rows = Vec::from_iter((0..4).map(|run| Row {
            run,
            tenths: run.into(),
            p: Some(rng.random()),
        }));
        for _ in 0..20 {
            let tenths =
                rows[rows.len() - 1].tenths + rng.random_range(0..4) + u32::from(rows.len() == 4);
            rows.push(Row {
                run: rng.random_range(0..4),
                tenths,
                p: rng.random_bool(0.6).then(|| rng.random()),
            });
        }
        if sorts {
            rows.shuffle(&mut rng);
        }
        let (mut log, mut split) = ("id,t,p\n".to_owned(), Vec::<Vec<(usize, Row)>>::new());
        for (index, &row) in rows.iter().enumerate() {
            let p = row.p.map(|p| p.to_string()).unwrap_or_default();
            log += &format!("s{},{}.{},{p}\n", row.run, row.tenths / 10, row.tenths % 10);
            match split.iter_mut().find(|own| own[0].1.run == row.run) {
                Some(own) => own.push((index + 2, row)),
                None => split.push(vec![(index + 2, row)]),
            }
        }
        split.iter_mut().for_each(|own| own.sort_by_key(|(_, row)| row.tenths));
        let expected =
            split.iter().map(|own| (format!("s{}", own[0].1.run), model(own, tick, holds)));
        let (missing, sort) =
            (if holds { "hold" } else { "false" }, if sorts { "sort" } else { "" });
        let settings = format!("by=id time=t tick={tick}00ms missing={missing} {sort}");
        assert_eq!(runs(&log, &settings).unwrap(), Vec::from_iter(expected), "{settings}\n{log}");
    }
}

#[test]
fn times_keep_their_style_and_every_digit() {
    for (written, shown) in [
        ("12", "12"),
        ("-0,50", "-0.5"),
        ("0.7999999999999999", "0.8"),
        ("1.709283600000001e+09", "1709283600.000001"),
        ("1709283600000000001", "1709283600000000001"),
        ("2024-03-01", "2024-03-01T00:00:00"),
        ("2024-03-01 09:05:00,250", "2024-03-01T09:05:00.25"),
        ("1969-12-31T23:59:59.5Z", "1969-12-31T23:59:59.5Z"),
        ("2024-03-01 09:05:00 UTC", "2024-03-01T09:05:00Z"),
        ("20240301T090500-0330", "2024-03-01T09:05:00-03:30"),
        ("09:05:01.5", "09:05:01.5"),
    ] {
        assert_eq!(written.parse::<Time>().unwrap().to_string(), shown);
    }
    for text in ["", "01/02/2024", "2024-02-30", "1,000", "1e400", "NaN", "-", "."] {
        assert!(text.parse::<Time>().is_err(), "{text}");
    }
    for text in ["0", "-1", "1e-12", "1 month", "fast"] {
        assert!(text.parse::<Tick>().is_err(), "{text}");
    }
    assert_eq!("0".parse::<Time>().unwrap().after("1d".parse().unwrap(), 1).to_string(), "86400");
    let times = ["7", "0.5", "2024-03-01"].map(|text| text.parse::<Time>().unwrap());
    assert_eq!(serde_json::to_string(&times).unwrap(), r#"[7,0.5,"2024-03-01T00:00:00"]"#);
}

#[test]
fn a_long_gap_is_one_step_with_a_count() {
    let log = "t,p\n2024-02-28T00:00:00Z,1\n2024-03-01T01:00:00+01:00,1\n";
    let mut reader =
        LogReader::new(log.as_bytes(), &[over("G p")], &options("time=t tick=1ns")).unwrap();
    let mut counts = Vec::new();
    while reader.read(|step| counts.push((step.count, step.is_gap))).unwrap() {}
    assert_eq!(counts, [(1, false), (2 * 86_400_000_000_000 - 1, true), (1, false)]);
}

#[test]
fn faults_of_runs_and_times_name_their_line_and_the_way_out() {
    for (log, settings, start, part) in [
        ("t,p\n2,1\n1,1\n", "time=t", "line 3: time runs backwards, from 2 to 1", "`sort`"),
        (
            "s,t,p\na,2,1\nb,1,1\na,1,1\n",
            "by=s time=t",
            "line 4: time runs backwards in the run `a`",
            "",
        ),
        ("t,p\n2024-03-01,1\n2024-03-02T00:00Z,1\n", "time=t sort", "line 3: the times", "offset"),
        ("t,p\nnoon,1\n", "time=t", "line 2: `noon` is no time", "ISO 8601"),
        ("t,p\n0,1\n,1\n", "time=t missing=hold", "line 3: `t` is empty", ""),
        ("s,p\na,1\n,1\n", "by=s missing=hold", "line 3: `s` is empty", ""),
        ("s,p\na,1\nb,\n", "by=s missing=hold", "line 3: `p` is empty", ""),
        ("t,p\n0,1\n1,\n", "time=t tick=1", "line 3: `p` is empty", "`missing = false`"),
        ("t,p\n0,1\n1e18,1\n", "time=t tick=1", "line 3: this row comes more than", "`tick`"),
        ("t,p\n0,1\n", "tick=1", "`tick` needs the time", "`time`"),
    ] {
        let error = runs(log, settings).unwrap_err().to_string();
        assert!(error.starts_with(start) && error.contains(part), "{start}, not {error}");
    }
}

/// Rows of half a megabyte without end, each with a new first cell.
struct Endless(u64, std::io::Cursor<Vec<u8>>);

impl Read for Endless {
    fn read(&mut self, room: &mut [u8]) -> std::io::Result<usize> {
        if self.1.position() == self.1.get_ref().len() as u64 {
            self.0 += 1;
            self.1 = std::io::Cursor::new(
                format!("{{\"t\":{0},\"s\":\"{0}{1}\"}}\n", self.0, "x".repeat(1 << 19)).into(),
            );
        }
        self.1.read(room)
    }
}

#[test]
#[ignore = "it fills 400 MB"]
fn endless_runs_or_rows_to_sort_are_refused() {
    for settings in ["by=s", "by=t missing=hold", "time=t sort"] {
        let source = Endless(0, Default::default());
        let mut reader =
            LogReader::new(source, &[over("G(s == 'a')")], &options(settings)).unwrap();
        let error = std::iter::repeat_with(|| reader.read(|_| {})).find_map(Result::err).unwrap();
        assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    }
}
