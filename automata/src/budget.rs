//! A bound on work that is not measured in states, so that no input makes a reader hang.

use crate::{Error, Label, Limits, Result, message, option};

/// How deep parentheses and operators may nest in a formula, a label or a condition.
pub(crate) const MAX_NESTING: usize = 1000;

/// How much of a budget an attempt may use, where another construction may do better.
#[derive(Clone, Copy)]
pub(crate) enum Effort {
    /// About 20 ms, which everyday formulas stay far below.
    Brief,
    /// About midway between the others, as a ratio. That bounds the time spent on a wrong choice.
    Medium,
    Full,
}

/// The steps that are left for one job. A step takes some nanoseconds, or about a byte.
pub(crate) struct Budget<'a> {
    what: &'static str,
    limits: &'a Limits,
    left: usize,
    /// The most nodes that one label may have.
    max_nodes: usize,
}

impl<'a> Budget<'a> {
    /// What one node of a decision diagram costs.
    pub const NODE: usize = 32;
    /// Under the default limits, a budget then lasts about three seconds or 256 MB.
    const STEPS_PER_STATE: usize = 256;

    pub fn new(what: &'static str, limits: &'a Limits) -> Self {
        let states = limits.max_states.max(Limits::DEFAULT_MAX_STATES);
        Self {
            what,
            limits,
            left: states.saturating_mul(Self::STEPS_PER_STATE),
            max_nodes: usize::MAX,
        }
    }

    /// Keeps the share of the steps that `effort` allows.
    pub fn cut_to(mut self, effort: Effort) -> Self {
        self.left /= match effort {
            Effort::Brief => 160,
            Effort::Medium => 12,
            Effort::Full => 1,
        };
        self
    }

    /// Refuses any one label with more nodes.
    pub fn with_max_nodes(self, max_nodes: usize) -> Self {
        Self { max_nodes, ..self }
    }

    /// Adds steps in proportion to the input, so that size alone never exhausts the budget.
    pub fn with_extra(mut self, items: usize, steps_each: usize) -> Self {
        self.left = self.left.saturating_add(items.saturating_mul(steps_each));
        self
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        let left = self.left.checked_sub(steps).ok_or_else(|| {
            Error::limit(format!("{} takes too much work", self.what)).with_help(message![
                "split the specification into smaller ones, or raise ",
                option("max_states")
            ])
        })?;
        if std::mem::replace(&mut self.left, left) >> 16 != left >> 16 {
            self.limits.check_deadline()?;
        }
        Ok(())
    }

    /// Pays for a label.
    pub fn label(&mut self, label: Label) -> Result<Label> {
        self.spend(label.size() * Self::NODE).and_then(|()| label.check_size(self.max_nodes))
    }

    /// Combines one or more labels in pairs, which keeps long chains from being quadratic.
    pub fn combine(
        &mut self,
        mut labels: Vec<Label>,
        operation: fn(&Label, &Label) -> Result<Label>,
    ) -> Result<Label> {
        while labels.len() > 1 {
            let odd = labels.len() % 2 == 1;
            let last = labels.pop_if(|_| odd);
            let pairs = labels.chunks(2).map(|pair| self.label(operation(&pair[0], &pair[1])?));
            labels = pairs.chain(last.map(Ok)).collect::<Result<_>>()?;
        }
        Ok(labels.pop().expect("there is a label to combine"))
    }
}

pub(crate) fn too_deep(what: &str) -> Error {
    Error::limit(format!("{what} nests more than {MAX_NESTING} deep"))
        .with_help("write it with fewer levels of parentheses and operators")
}
