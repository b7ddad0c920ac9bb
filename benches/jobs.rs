//! How much `--jobs 8` gains on a teacher that sleeps 5 ms an answer: `cargo bench --bench jobs`.
//!
//! It times whole runs of `vigor learn --exec`, with this program as the teacher.

use omega_vigor::{
    Alphabet, Answer, Dpa, DpaTeacher, Limits, Offers, Query, QueryKind, SpecOptions, Teacher,
    TeacherError,
};
use std::{
    env,
    error::Error,
    io,
    process::Command,
    thread,
    time::{Duration, Instant},
};

const DELAY: Duration = Duration::from_millis(5);
/// A number stands for that many conjoined responses.
const WORKLOADS: [(&str, &str); 7] = [
    ("examples/paper/danger.json", "infix_rank"),
    ("examples/paper/danger.json", "member"),
    ("examples/acb.json", "infix_rank"),
    ("examples/acb.json", "member"),
    ("3", "member,equivalent"),
    ("3", "infix_rank,congruent,equivalent"),
    ("4", "infix_rank,congruent,equivalent"),
];

struct Sleepy(DpaTeacher, Offers);

impl Teacher for Sleepy {
    fn alphabet(&self) -> &Alphabet {
        self.0.alphabet()
    }

    fn offers(&self) -> Offers {
        self.1
    }

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        thread::sleep(DELAY);
        self.0.answer(query)
    }
}

fn teach(spec: &str, answers: &str) -> Result<(), Box<dyn Error>> {
    let responses = |n| Vec::from_iter((0..n).map(|i| format!("G(r{i} -> F g{i})"))).join(" & ");
    let dpa = match spec.parse::<usize>() {
        Ok(n) => Dpa::from_ltl(&responses(n), &SpecOptions::default())?,
        Err(_) => Dpa::from_file(spec, &SpecOptions::default())?,
    };
    let kinds = answers.split(',').map(str::parse).collect::<Result<Vec<QueryKind>, _>>()?;
    let teacher = Sleepy(DpaTeacher::new(&dpa, &Limits::default())?, Offers::of(kinds));
    Ok(omega_vigor::serve(teacher, io::stdin(), io::stdout())?)
}

/// The seconds and the queries of one run.
fn learn(spec: &str, answers: &str, jobs: &str) -> Result<(f64, u64), Box<dyn Error>> {
    let start = Instant::now();
    let output = Command::new(env!("CARGO_BIN_EXE_vigor"))
        .args(["learn", "--exec", &format!("\"$TEACHER\" teach {spec} {answers}")])
        .args(["--jobs", jobs, "--output", "/dev/null", "--stats", "-"])
        .env("TEACHER", env::current_exe()?)
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()?;
    let seconds = start.elapsed().as_secs_f64();
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    let stats: omega_vigor::Stats = serde_json::from_slice(&output.stdout)?;
    Ok((seconds, stats.queries.total()))
}

fn main() -> Result<(), Box<dyn Error>> {
    if let [_, "teach", spec, answers] =
        env::args().collect::<Vec<_>>().iter().map(String::as_str).collect::<Vec<_>>()[..]
    {
        return teach(spec, answers);
    }
    println!(
        "{:28}{:32}{:>8}{:>9}{:>9}{:>9}",
        "language", "answers", "queries", "1 job", "8 jobs", "speed-up"
    );
    for (spec, answers) in WORKLOADS {
        let ((one, queries), (eight, shared)) =
            (learn(spec, answers, "1")?, learn(spec, answers, "8")?);
        assert_eq!(queries, shared, "the number of jobs changed the number of queries");
        println!("{spec:28}{answers:32}{queries:8}{one:7.2} s{eight:7.2} s{:9.1}", one / eight);
    }
    Ok(())
}
