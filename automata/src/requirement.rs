//! The parts of a specification that are judged one by one.

use crate::Dpa;

/// One requirement of a specification, to be judged on its own.
///
/// Its automaton has only the propositions that it speaks of. A written letter may also mention
/// those of the specification's other requirements.
///
/// ```
/// use vigor_automata::{Requirement, SpecOptions};
///
/// let text = "answered: G(req -> F grant)\n quick: G latency < 200";
/// let all = Requirement::all_in_text(text, &SpecOptions::default())?;
/// assert_eq!(all[1].name.as_deref(), Some("quick"));
/// let holds = |requirement: &Requirement| {
///     let word = requirement.dpa.alphabet().parse_lasso("cycle{{req, latency == 90}}");
///     requirement.dpa.accepts(&word.unwrap())
/// };
/// assert!(!holds(&all[0]) && holds(&all[1]));
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Requirement {
    /// Its name, or `None` if the specification is one plain formula or an automaton.
    pub name: Option<String>,
    /// Its language.
    pub dpa: Dpa,
}
