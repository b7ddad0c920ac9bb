//! Lines from a terminal, with editing, or from a pipe. Standard output is left to the result.

use crate::protocol::read_line;
use rustyline::{Behavior, Config, DefaultEditor, error::ReadlineError};
use std::{
    fs::File,
    io::{self, IsTerminal, Write},
};
use vigor_automata::{Limits, RankedDpa, printable};
use vigor_robustness::{VigorDpa, picture::Picture};

/// Nobody types more, so a longer line from a pipe counts as the end of the input.
const MAX_LINE_BYTES: usize = 1 << 20;
/// The largest hypothesis that is printed without being asked for. Its table fills a screen or two.
pub(super) const READABLE_STATES: usize = 25;

/// It has an editor if it reads from a terminal.
pub(super) struct Console(Option<DefaultEditor>);

impl Console {
    pub fn new() -> Self {
        // On these terminals, or with no /dev/tty, rustyline writes its prompt to standard output.
        let terminal = std::env::var("TERM").unwrap_or_default().to_lowercase();
        let editable = io::stdin().is_terminal()
            && !["dumb", "cons25", "emacs"].contains(&&*terminal)
            && File::open("/dev/tty").is_ok();
        let config = Config::builder().behavior(Behavior::PreferTerm).auto_add_history(true);
        Self(editable.then(|| DefaultEditor::with_config(config.build()).ok()).flatten())
    }

    /// The next line, trimmed, or `None` after Ctrl-C or the end of the input.
    pub fn ask(&mut self, prompt: &str) -> Option<String> {
        let prompt = printable(prompt);
        if let Some(editor) = &mut self.0 {
            return match editor.readline(&*prompt) {
                Ok(line) => Some(line.trim().to_owned()),
                Err(ReadlineError::Io(e)) if e.kind() == io::ErrorKind::InvalidData => {
                    Some("".into())
                }
                Err(_) => None,
            };
        }
        let _ = write!(io::stderr(), "{prompt}");
        let mut line = Vec::new();
        let read = read_line(&mut io::stdin().lock(), &mut line, MAX_LINE_BYTES);
        let text = (read.is_ok() && (1..=MAX_LINE_BYTES).contains(&line.len())).then(|| {
            String::from_utf8_lossy(&line).trim_start_matches('\u{feff}').trim().to_owned()
        });
        if text.is_none() || !io::stdin().is_terminal() {
            say(text.as_deref().unwrap_or(""));
        }
        text
    }
}

pub(super) fn say(text: &str) {
    let text: String = text.split('\n').map(|line| format!("{}\n", printable(line))).collect();
    let _ = io::stderr().write_all(text.as_bytes());
}

pub(super) fn show(hypothesis: &RankedDpa) {
    let styled = io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    // A learner picks any ranks that fit, which would show as needless states and odd colours.
    let limits = Limits::default().with_max_states(READABLE_STATES);
    let vigor = VigorDpa::build(&hypothesis.to_dpa(), &limits);
    let shown = vigor.as_ref().map_or(hypothesis, VigorDpa::automaton);
    let _ = Picture::new(shown).write_text(&mut io::stderr().lock(), styled);
    say(
        "The first white step of a run accepts it, and the first black step rejects it. A run with\n\
         neither is accepted if the least rank that it visits again and again is even.",
    );
}
