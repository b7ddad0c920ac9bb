//! The teacher's end of the protocol, and the loop that serves a model too.

use crate::protocol::{self, Codec, Request};
use serde_json::json;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use vigor_automata::{Error, Limits, Result};
use vigor_learner::{Query, Teacher};

/// The longest request. It holds a hypothesis of some nine million edges, and whatever else it may
/// hold is read in well under 1 GB.
pub(crate) const MAX_REQUEST_BYTES: usize = 64 << 20;

/// Answers the queries on `input` until it ends, as `vigor learn --exec` expects of a program.
/// A bad request gets an `error` answer, and serving goes on.
///
/// ```
/// # use vigor_automata::{Dpa, Limits, SpecOptions};
/// # use vigor_oracles::{DpaTeacher, serve::serve};
/// let dpa = Dpa::from_ltl("GF a", &SpecOptions::default())?;
/// let query = r#"{"query": "member", "spoke": ["a"], "period": ["!a"]}"#;
/// let mut answer = Vec::new();
/// serve(DpaTeacher::new(&dpa, &Limits::default())?, query.as_bytes(), &mut answer)?;
/// assert_eq!(answer, b"{\"answer\": false}\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn serve(mut teacher: impl Teacher, input: impl Read, output: impl Write) -> io::Result<()> {
    let codec = Codec::new(teacher.alphabet());
    reply_to_lines(input, output, |line| {
        let fields = line.and_then(|line| reply(&mut teacher, &codec, line));
        let fields = fields.unwrap_or_else(|error| {
            let why: Vec<_> = [error.cause()].into_iter().chain(error.help()).collect();
            format!("\"error\": {}", json!(why.join("; ")))
        });
        Some(format!("{{{fields}}}"))
    })
}

/// Writes a reply to each line that is not blank, until the input ends or `reply` gives none.
/// It flushes only when it would otherwise wait, so a batch costs few writes.
pub(crate) fn reply_to_lines(
    input: impl Read,
    output: impl Write,
    mut reply: impl FnMut(Result<&[u8]>) -> Option<String>,
) -> io::Result<()> {
    let (mut input, mut output) = (BufReader::new(input), BufWriter::new(output));
    let mut line = Vec::new();
    loop {
        if !input.buffer().contains(&b'\n') {
            output.flush()?;
        }
        protocol::read_line(&mut input, &mut line, MAX_REQUEST_BYTES)?;
        let request = match line.len() {
            0 => return Ok(()),
            1..=MAX_REQUEST_BYTES if line.trim_ascii().is_empty() => continue,
            1..=MAX_REQUEST_BYTES => Ok(&line[..]),
            _ => Err(Error::limit(format!("the line is over {} MiB", MAX_REQUEST_BYTES >> 20))),
        };
        let Some(reply) = reply(request) else { return output.flush() };
        writeln!(output, "{reply}")?;
        if !line.ends_with(b"\n") {
            output.flush()?;
            input.skip_until(b'\n')?;
        }
    }
}

/// The keys and values of the answer to a request.
fn reply(teacher: &mut impl Teacher, codec: &Codec, line: &[u8]) -> Result<String> {
    let request = codec.offered(&protocol::parse(line)?, teacher.offers())?;
    let query = match &request {
        None => return Ok(codec.hello_fields(teacher.offers())),
        Some(Request::Words(question)) => question.query(),
        Some(Request::Equivalent(dpa)) => {
            Query::Equivalent { hypothesis: &dpa.to_ranked(&Limits::default())? }
        }
    };
    Ok(codec.answer_fields(&teacher.answer(query)?))
}
