//! A teacher in Rust, for "every request is granted". Copy it and change `answer`.
//!
//! `cargo run --example rust_teacher` learns from it in this process. With `-- serve` it speaks
//! the protocol instead, for `vigor learn --exec`.

use omega_vigor::{
    Alphabet, Answer, LearnOptions, Letter, Offers, Query, QueryKind, Teacher, TeacherError,
};
use std::{error::Error, io};

const REQUEST: Letter = Letter::new(0);
const GRANT: Letter = Letter::new(1);

struct Response(Alphabet);

impl Teacher for Response {
    fn alphabet(&self) -> &Alphabet {
        &self.0
    }

    fn offers(&self) -> Offers {
        Offers::of([QueryKind::Member])
    }

    fn answer(&mut self, query: Query<'_>) -> Result<Answer, TeacherError> {
        let Query::Member { spoke, period } = query else {
            return Err(TeacherError::Failed(format!("{} is not offered", query.kind())));
        };
        let last = spoke.iter().chain(period).rfind(|letter| [REQUEST, GRANT].contains(letter));
        Ok(Answer::Bool(period.contains(&GRANT) || last != Some(&REQUEST)))
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let teacher = Response(Alphabet::named(["request", "grant", "idle"])?);
    if std::env::args().nth(1).as_deref() == Some("serve") {
        return Ok(omega_vigor::serve(teacher, io::stdin(), io::stdout())?);
    }
    let learned = omega_vigor::learn(teacher, &LearnOptions::default())?;
    print!("{}", learned.automaton.picture().to_text());
    println!("{} after {} queries", learned.stats.verdict, learned.stats.queries.total());
    Ok(())
}
