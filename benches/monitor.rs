//! `vigor monitor` beside `wc -w`, as whole processes on the same files.
//!
//! Run it with `cargo bench --bench monitor`, or `cargo bench --bench monitor -- LINES`. Each time
//! is the least of several runs, taken in turns. A ratio is to `wc` in the locale where it is faster.

use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use std::{
    fs::File,
    io::{self, BufWriter, Write},
    path::Path,
    process::Command,
    time::Instant,
};

const RUNS: usize = 5;
const RESPONSE: &[&str] = &["--ltl", "G(req -> F grant)"];
const NAMED: &[&str] = &["--ltl", "G(a -> F b)", "--letters", "a,b,c"];

type Step = fn(&mut dyn Write, usize, bool, bool) -> io::Result<()>;

/// Each has a name, a specification, a header, and a way to write a time, a request and a grant.
const WORKLOADS: [(&str, &[&str], &str, Step); 6] = [
    ("letters, named", NAMED, "", |out, _, req, grant| {
        writeln!(out, "{}", [["c", "b"], ["a", "b"]][usize::from(req)][usize::from(grant)])
    }),
    ("letters, sets", RESPONSE, "", |out, _, req, grant| {
        let sets = [["{}", "{grant}"], ["{req}", "{req, grant}"]];
        writeln!(out, "{}", sets[usize::from(req)][usize::from(grant)])
    }),
    ("CSV", RESPONSE, "req,grant\n", |out, _, req, grant| {
        writeln!(out, "{},{}", u8::from(req), u8::from(grant))
    }),
    ("CSV, with times", RESPONSE, "time,req,grant\n", |out, time, req, grant| {
        writeln!(out, "{time},{},{}", u8::from(req), u8::from(grant))
    }),
    ("JSON Lines", RESPONSE, "", |out, _, req, grant| {
        writeln!(out, r#"{{"req": {req}, "grant": {grant}}}"#)
    }),
    ("JSON Lines, with times", RESPONSE, "", |out, time, req, grant| {
        writeln!(out, r#"{{"time": {time}, "req": {req}, "grant": {grant}}}"#)
    }),
];

fn write_trace(path: &Path, lines: usize, header: &str, step: Step) -> io::Result<()> {
    let (mut out, mut rng) =
        (BufWriter::new(File::create(path)?), Xoshiro256PlusPlus::seed_from_u64(1));
    out.write_all(header.as_bytes())?;
    (0..lines).try_for_each(|time| step(&mut out, time, rng.random(), rng.random_bool(0.3)))?;
    out.flush()
}

/// The seconds that a command takes, and its output.
fn time(command: &mut Command) -> io::Result<(f64, Vec<u8>)> {
    let (start, output) = (Instant::now(), command.output()?);
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok((start.elapsed().as_secs_f64(), output.stdout))
}

fn main() -> io::Result<()> {
    let lines = std::env::args().find_map(|word| word.parse().ok()).unwrap_or(20_000_000);
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("trace");
    println!("| {lines} lines | vigor | wc -w, C | wc -w, C.UTF-8 | ratio |");
    println!("| --- | --- | --- | --- | --- |");
    for (name, spec, header, step) in WORKLOADS {
        write_trace(&path, lines, header, step)?;
        let mut least = [f64::INFINITY; 3];
        for _ in 0..RUNS {
            let mut vigor = Command::new(env!("CARGO_BIN_EXE_vigor"));
            let (ours, report) = time(vigor.args(["monitor", "--json"]).args(spec).arg(&path))?;
            assert_eq!(serde_json::from_slice::<serde_json::Value>(&report)?["length"], lines);
            let wc = |locale| time(Command::new("wc").env("LC_ALL", locale).arg("-w").arg(&path));
            let times = [ours, wc("C")?.0, wc("C.UTF-8")?.0];
            least = [0, 1, 2].map(|index| least[index].min(times[index]));
        }
        let [ours, plain, unicode] = least;
        let ratio = ours / plain.min(unicode);
        println!("| {name} | {ours:.3} s | {plain:.3} s | {unicode:.3} s | {ratio:.2} |");
    }
    Ok(())
}
