//! A program as the learner: it writes the queries of the teacher protocol, and vigor answers.

use super::{Awaited, Connection, Endpoint, Fault, ProcessOptions, Supervisor};
use crate::{
    protocol::{self, Codec, Request, clipped},
    serve::MAX_REQUEST_BYTES,
};
use std::time::Duration;
use vigor_automata::{Error, Lasso, RankedDpa, Result};
use vigor_learner::{Answer, Learner, Offers, Queries, Query, QueryKind};
use vigor_robustness::VigorDpa;

const QUERIES_ALONE: &str =
    "standard output is for queries alone; print the rest to standard error";

/// A [`Learner`] in another process. Its queries go through the session, so they are cached and
/// counted as those of a built-in learner. Each `equivalent` is a hypothesis, which the session
/// checks in its own way, so that query is always on offer.
#[derive(Debug)]
pub struct ProcessLearner {
    supervisor: Supervisor,
    /// The program once it runs, and how its lines are read.
    running: Option<(Connection, Codec)>,
}

impl ProcessLearner {
    /// The learner that runs `command` through the shell. Only the deadline limits its thinking.
    pub fn new(command: &str, options: &ProcessOptions) -> Self {
        let options =
            ProcessOptions { timeout: Some(Duration::MAX), retries: 0, ..options.clone() };
        let supervisor = Supervisor::new("learner", Endpoint::Command(command.into()), &options);
        Self { supervisor, running: None }
    }

    fn tell(&mut self, answer: &Answer) {
        if let Some((process, codec)) = &mut self.running {
            process.send(&format!("{{{}}}", codec.answer_fields(answer)));
            process.flush();
        }
    }
}

impl Learner for ProcessLearner {
    fn hypothesis(&mut self, queries: &mut Queries) -> Result<RankedDpa> {
        let supervisor = &self.supervisor;
        let start = || Connection::open(supervisor).map_err(|fault| fault.on("its start"));
        let (process, codec) = match &mut self.running {
            Some(running) => running,
            none => none.insert((supervisor.retrying(start)?, Codec::new(queries.alphabet()))),
        };
        let is_offered = |&kind: &QueryKind| kind == QueryKind::Equivalent || queries.offers(kind);
        let offers = Offers::of(QueryKind::ALL.iter().copied().filter(is_offered));
        loop {
            let request = supervisor.retrying(|| {
                let question = &|| "the way to a hypothesis".to_owned();
                let awaited = Awaited { question, most_bytes: MAX_REQUEST_BYTES };
                process.receive(supervisor, awaited, |line| read_request(line, codec, offers))
            })?;
            let fields = match request {
                None => {
                    format!("{}, \"seed\": {}", codec.hello_fields(offers), queries.options().seed)
                }
                Some(Request::Words(question)) => {
                    codec.answer_fields(&ask(queries, question.query())?)
                }
                Some(Request::Equivalent(dpa)) => return dpa.to_ranked(&queries.options().limits),
            };
            process.send(&format!("{{{fields}}}"));
        }
    }

    fn refine(&mut self, _: &mut Queries, counterexample: &Lasso) -> Result<()> {
        self.tell(&Answer::Counterexample(counterexample.clone()));
        Ok(())
    }

    fn restart(&mut self) {
        self.running = None;
    }

    fn finish(&mut self, queries: &mut Queries, accepted: &RankedDpa) -> Result<VigorDpa> {
        self.tell(&Answer::Bool(true));
        VigorDpa::build(&accepted.to_dpa(), &queries.options().limits)
    }
}

impl Drop for ProcessLearner {
    fn drop(&mut self) {
        Connection::close_all(self.running.take().map(|(process, _)| process));
    }
}

/// A bad query ends the run: a learner that went on after an `error` would hide its cause.
fn read_request(line: &[u8], codec: &Codec, offers: Offers) -> Result<Option<Request>, Fault> {
    let request = protocol::parse(line).and_then(|message| codec.offered(&message, offers));
    request.map_err(|error| {
        let fault =
            Fault::in_line(format!("its query is refused: {}", clipped(error.cause())), line);
        let help = error.help().or((!line.starts_with(b"{")).then_some(QUERIES_ALONE));
        help.map(clipped).into_iter().fold(fault, Fault::with_help)
    })
}

fn ask(queries: &mut Queries, query: Query) -> Result<Answer> {
    Ok(match query {
        Query::InfixRank { spoke, infix } => Answer::Rank(queries.ranks([(spoke, infix)])?[0]),
        Query::PredominantSuffix { word } => {
            Answer::Length(queries.predominant_suffixes([word])?[0])
        }
        Query::Congruent { left, right } => Answer::Bool(queries.congruent([(left, right)])?[0]),
        Query::Member { spoke, period } => Answer::Bool(queries.members([(spoke, period)])?[0]),
        _ => return Err(Error::input(format!("{} is not about words", query.kind()))),
    })
}
