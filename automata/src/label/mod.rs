//! Boolean labels over propositions, as binary decision diagrams.
//!
//! Each proposition has a *place* in the diagrams, and the last place is tested first. Unless a reader
//! chose another [`order`], its place is its number. A depth-first walk that tries `false` first then
//! meets valuations in their numeric order, where proposition j is bit j.

mod cover;
mod order;

pub(crate) use cover::Syntax;

use crate::{Error, Result};
use biodivine_lib_bdd::{Bdd, BddVariable, BddVariableSet, op_function};
use indexmap::IndexSet;
use order::{Order, too_many_nodes};
use std::sync::Arc;

/// The most propositions that a specification may have.
pub const MAX_PROPOSITIONS: usize = 1000;

/// One operation on a diagram of this size takes some 20 ms.
const MAX_LABEL_NODES: usize = 200_000;

/// The names of some propositions, and the maker of labels over them.
#[derive(Clone, Debug)]
pub struct Propositions {
    names: IndexSet<String>,
    variables: BddVariableSet,
    order: Option<Arc<Order>>,
}

impl Propositions {
    /// Propositions with these distinct names.
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        let names = distinct_names(names, "proposition", MAX_PROPOSITIONS)?;
        Ok(Self {
            variables: BddVariableSet::new_anonymous(names.len() as u16),
            names,
            order: None,
        })
    }

    /// The names, in order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.names.iter().map(String::as_str)
    }

    /// The number of the proposition with this name.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.names.get_index_of(name)
    }

    /// The label that always holds, or never.
    pub fn constant(&self, value: bool) -> Label {
        Label(if value { self.variables.mk_true() } else { self.variables.mk_false() })
    }

    /// The label that holds when the proposition with this number has this value.
    pub fn literal(&self, proposition: usize, value: bool) -> Label {
        let variable = BddVariable::from_index(self.names.len() - 1 - self.place(proposition));
        Label(self.variables.mk_literal(variable, value))
    }
}

/// Collects at most `most` names of some `kind`, and refuses a repeated one.
pub(crate) fn distinct_names(
    names: impl IntoIterator<Item = impl Into<String>>,
    kind: &str,
    most: usize,
) -> Result<IndexSet<String>> {
    let mut distinct = IndexSet::new();
    for name in names {
        if let Some(name) = distinct.replace(name.into()) {
            return Err(Error::input(format!("the {kind} `{name}` is declared twice"))
                .with_help(format!("give each {kind} a name of its own")));
        }
        if distinct.len() > most {
            return Err(Error::limit(format!("there are more than {most} {kind}s"))
                .with_help(format!("leave out the {kind}s that the specification does not need")));
        }
    }
    Ok(distinct)
}

/// A set of valuations. Labels that are combined must come from the same [`Propositions`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label(pub(crate) Bdd);

impl Label {
    /// Whether no valuation satisfies it.
    pub fn is_false(&self) -> bool {
        self.0.is_false()
    }

    /// Whether every valuation satisfies it.
    pub fn is_true(&self) -> bool {
        self.0.is_true()
    }

    /// The number of nodes in its diagram.
    pub fn size(&self) -> usize {
        self.0.size()
    }

    /// The complement.
    pub fn negate(&self) -> Self {
        Self(self.0.not())
    }

    /// The intersection.
    pub fn and(&self, other: &Self) -> Result<Self> {
        self.combine(other, op_function::and)
    }

    /// The union.
    pub fn or(&self, other: &Self) -> Result<Self> {
        self.combine(other, op_function::or)
    }

    /// The difference.
    pub fn and_not(&self, other: &Self) -> Result<Self> {
        self.combine(other, op_function::and_not)
    }

    /// Whether it holds where the proposition at each place has the given value.
    pub fn holds(&self, value_of: impl Fn(usize) -> bool) -> bool {
        let (bdd, mut node) = (&self.0, self.0.root_pointer());
        while !node.is_terminal() {
            let place = usize::from(bdd.num_vars()) - 1 - bdd.var_of(node).to_index();
            node = if value_of(place) { bdd.high_link_of(node) } else { bdd.low_link_of(node) };
        }
        node.is_one()
    }

    fn combine(
        &self,
        other: &Self,
        operation: impl Fn(Option<bool>, Option<bool>) -> Option<bool>,
    ) -> Result<Self> {
        let result = Bdd::binary_op_with_limit(MAX_LABEL_NODES, &self.0, &other.0, operation);
        result.map(Self).ok_or_else(|| too_many_nodes(MAX_LABEL_NODES))
    }
}
