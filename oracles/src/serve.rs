//! The teacher's end of the protocol.

use crate::protocol::{self, Codec, MAX_QUERY_BYTES, Message, PROTOCOL, Request};
use serde_json::json;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use vigor_automata::Limits;
use vigor_learner::{Query, Teacher, TeacherError};

/// Answers the queries on `input` until it ends, as `vigor learn --exec` expects of a program.
/// A bad request gets an `error` answer, and serving goes on.
pub fn serve(mut teacher: impl Teacher, input: impl Read, output: impl Write) -> io::Result<()> {
    let codec = Codec::new(teacher.alphabet());
    let (mut input, mut output) = (BufReader::new(input), BufWriter::new(output));
    let mut line = Vec::new();
    loop {
        if !input.buffer().contains(&b'\n') {
            output.flush()?;
        }
        protocol::read_line(&mut input, &mut line, MAX_QUERY_BYTES)?;
        let reply = match line.len() {
            0 => return Ok(()),
            1..=MAX_QUERY_BYTES if line.trim_ascii().is_empty() => continue,
            1..=MAX_QUERY_BYTES => reply(&mut teacher, &codec, &line),
            _ => {
                Err(TeacherError::Limit(format!("the line is over {} MiB", MAX_QUERY_BYTES >> 20)))
            }
        };
        let refusal = |error: TeacherError| {
            format!("\"error\": {}", json!(error.to_string().replace("\n  help:", ";")))
        };
        writeln!(output, "{{{}}}", reply.unwrap_or_else(refusal))?;
        if !line.ends_with(b"\n") {
            output.flush()?;
            input.skip_until(b'\n')?;
        }
    }
}

fn reply(teacher: &mut impl Teacher, codec: &Codec, line: &[u8]) -> Result<String, TeacherError> {
    let message: Message = protocol::parse(line)?;
    if message.query.as_deref() == Some("hello") {
        if message.protocol.is_some_and(|version| version != PROTOCOL) {
            return Err(TeacherError::Input(format!("this teacher speaks protocol {PROTOCOL}")));
        }
        let kinds: Vec<_> = teacher.offers().kinds().map(|kind| format!("\"{kind}\"")).collect();
        return Ok(format!("{}, \"answers\": [{}]", codec.alphabet_fields(), kinds.join(", ")));
    }
    let request = codec.request(&message)?;
    let query = match &request {
        Request::Words(kind, [first, second]) => protocol::query_about(*kind, [first, second]),
        Request::Equivalent(dpa) => {
            Query::Equivalent { hypothesis: &dpa.to_ranked(&Limits::default())? }
        }
    };
    if !teacher.offers().has(query.kind()) {
        return Err(TeacherError::Input(format!("{} is not offered", query.kind())));
    }
    Ok(codec.answer_fields(&teacher.answer(query)?))
}
