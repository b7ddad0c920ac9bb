//! Bounds on the size and the duration of constructions.

use crate::{Error, Result, message, option};
use std::{fmt, panic::RefUnwindSafe, sync::Arc, time::Instant};

type Observer = dyn Fn(&str, usize) + Send + Sync;

/// Tells long work whether the user wants it to stop. It then ends with an error of the kind
/// [`Stopped`](crate::ErrorKind::Stopped).
///
/// ```
/// # use vigor_automata::{ErrorKind, Interrupt, Limits};
/// let mut limits = Limits::default();
/// limits.interrupt = Some(Interrupt::when(|| true));
/// assert_eq!(limits.check_deadline().unwrap_err().kind(), ErrorKind::Stopped);
/// ```
#[derive(Clone)]
pub struct Interrupt(Arc<dyn Fn() -> bool + Send + Sync + RefUnwindSafe>);

impl Interrupt {
    /// Stops work once `is_wanted` says so. It is asked often, and from any thread.
    pub fn when(is_wanted: impl Fn() -> bool + Send + Sync + RefUnwindSafe + 'static) -> Self {
        Self(Arc::new(is_wanted))
    }

    /// Fails if the work is to stop.
    pub fn check(&self) -> Result<()> {
        if (self.0)() { Err(Error::stopped("the work was interrupted")) } else { Ok(()) }
    }
}

impl fmt::Debug for Interrupt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Interrupt")
    }
}

/// How large automata may grow, and until when work may go on.
#[derive(Clone)]
#[non_exhaustive]
pub struct Limits {
    /// The most states that a result may have. An automaton on the way to it may have four times
    /// as many, or 200,000 more if that is larger.
    pub max_states: usize,
    /// When to give up.
    pub deadline: Option<Instant>,
    /// It is checked wherever the deadline is.
    pub interrupt: Option<Interrupt>,
    observer: Option<Arc<Observer>>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_states: Self::DEFAULT_MAX_STATES,
            deadline: None,
            interrupt: None,
            observer: None,
        }
    }
}

impl fmt::Debug for Limits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Limits")
            .field("max_states", &self.max_states)
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}

impl Limits {
    /// The default of [`max_states`](Self::max_states).
    pub const DEFAULT_MAX_STATES: usize = 1_000_000;

    /// State and edge numbers are 32 bits wide.
    const ADDRESSABLE: usize = 1 << 30;

    /// The same limits with another bound on states.
    pub fn with_max_states(mut self, max_states: usize) -> Self {
        self.max_states = max_states;
        self
    }

    /// Has long constructions tell `observer` now and then what they build and its size so far.
    pub fn with_observer(mut self, observer: impl Fn(&str, usize) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// Checks the size of a result.
    pub fn check_result(&self, what: &str, states: usize) -> Result<()> {
        if states > self.max_states {
            return Err(too_large(format!("{what} has more than {} states", self.max_states)));
        }
        Ok(())
    }

    /// Checks an automaton under construction that has `width` edges a state. Call it for each
    /// new state: it also watches the deadline and tells the observer.
    #[inline]
    pub fn check_work(&self, what: &str, states: usize, width: usize) -> Result<()> {
        let max_states = self.max_states.min(Self::ADDRESSABLE / 4);
        let most_states = (max_states * 4).max(max_states + 200_000);
        let most_edges = max_states.saturating_mul(32).clamp(1 << 24, Self::ADDRESSABLE);
        if states > most_states {
            return Err(self.too_much_work(what, most_states, "states"));
        }
        if states.saturating_mul(width) > most_edges {
            return Err(self.too_much_work(what, most_edges, "edges"));
        }
        if states % 1024 == 1023 {
            self.report(what, states);
            self.check_deadline()?;
        }
        Ok(())
    }

    #[cold]
    fn too_much_work(&self, what: &str, most: usize, unit: &str) -> Error {
        too_large(format!(
            "{what} has more than {most} {unit}, the most on the way to a result of up to {} states",
            self.max_states
        ))
    }

    /// Tells the observer how many of something there are so far.
    pub fn report(&self, what: &str, count: usize) {
        self.observer.iter().for_each(|observer| observer(what, count));
    }

    /// Fails once the deadline has passed, or the work is interrupted.
    pub fn check_deadline(&self) -> Result<()> {
        self.interrupt.iter().try_for_each(Interrupt::check)?;
        match self.deadline {
            Some(deadline) if Instant::now() > deadline => {
                Err(Error::limit("the time limit was reached").with_help("allow more time"))
            }
            _ => Ok(()),
        }
    }
}

#[cold]
fn too_large(cause: String) -> Error {
    Error::limit(cause).with_help(message![
        "raise the limit with ",
        option("max_states"),
        ", or split the specification into smaller ones"
    ])
}
