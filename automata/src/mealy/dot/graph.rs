//! The statements of DOT, read into nodes and edges with their labels.

use super::lexer::{Id, Lexer, Quoting, Token};
use crate::Result;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::borrow::Cow;

/// The value of a `label` attribute, with its escapes as they were written.
#[derive(Clone, Debug, Default)]
pub struct Label<'a> {
    pub text: Cow<'a, str>,
    pub is_html: bool,
}

pub struct Node<'a> {
    pub label: Label<'a>,
    pub is_record: bool,
    /// The byte at which it is first named.
    pub offset: usize,
}

pub struct Edge<'a> {
    pub source: usize,
    pub target: usize,
    pub label: Label<'a>,
    pub offset: usize,
}

/// A directed graph. Subgraphs only group nodes in a drawing, so their statements count as its own.
#[derive(Default)]
pub struct Graph<'a> {
    pub nodes: IndexMap<&'a str, Node<'a>, FxBuildHasher>,
    pub edges: Vec<Edge<'a>>,
}

/// The attributes that bear on a machine.
#[derive(Default)]
struct Attributes<'a> {
    label: Option<Label<'a>>,
    is_record: bool,
}

impl<'a> Graph<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let lexer = &mut Lexer::new(text)?;
        take_keyword(lexer, "strict")?;
        if !take_keyword(lexer, "digraph")? {
            return Err(lexer.expected("`digraph`"));
        }
        // AALpy names the graph after its file, and not always in quotes.
        while !lexer.take(Token::Mark('{'))? {
            match lexer.token {
                Token::Id(_) | Token::Mark('-') => lexer.advance()?,
                _ => return Err(lexer.expected("`{`")),
            }
        }
        let (mut graph, mut depth) = (Self::default(), 1_usize);
        while depth > 0 {
            match lexer.token {
                Token::Mark('{') => depth += 1,
                Token::Mark('}') => depth -= 1,
                Token::Mark(';') => {}
                Token::Id(_) => {
                    graph.statement(lexer)?;
                    continue;
                }
                _ => return Err(lexer.expected("a state, a transition or `}`")),
            }
            lexer.advance()?;
        }
        lexer.take(Token::Mark(';'))?;
        if lexer.token == Token::End { Ok(graph) } else { Err(lexer.expected("one graph only")) }
    }

    pub fn name(&self, node: usize) -> &'a str {
        self.nodes.get_index(node).map_or("", |(name, _)| name)
    }

    fn statement(&mut self, lexer: &mut Lexer<'a>) -> Result<()> {
        let offset = lexer.start;
        let first = lexer.id("a state")?;
        if first.is_keyword("subgraph") {
            return if matches!(lexer.token, Token::Id(_)) { lexer.advance() } else { Ok(()) };
        }
        if ["graph", "node", "edge"].iter().any(|keyword| first.is_keyword(keyword)) {
            return attributes(lexer).map(drop);
        }
        if lexer.take(Token::Mark('='))? {
            return value(lexer).map(drop);
        }
        let mut path = vec![self.node(first, offset, lexer)?];
        while lexer.take(Token::Arrow)? {
            let offset = lexer.start;
            path.push(self.node(lexer.id("a state")?, offset, lexer)?);
        }
        let Attributes { label, is_record } = attributes(lexer)?;
        if let ([node], Some(label)) = (path.as_slice(), &label) {
            (self.nodes[*node].label, self.nodes[*node].is_record) = (label.clone(), is_record);
        }
        for ends in path.windows(2) {
            let label = label.clone().unwrap_or_default();
            self.edges.push(Edge { source: ends[0], target: ends[1], label, offset });
        }
        Ok(())
    }

    /// Numbers the node called `id`, and skips its port.
    fn node(&mut self, id: Id<'a>, offset: usize, lexer: &mut Lexer<'a>) -> Result<usize> {
        while lexer.take(Token::Mark(':'))? {
            lexer.id("a port")?;
        }
        let entry = self.nodes.entry(id.text);
        let index = entry.index();
        entry.or_insert(Node { label: Label::default(), is_record: false, offset });
        Ok(index)
    }
}

fn take_keyword(lexer: &mut Lexer, keyword: &str) -> Result<bool> {
    let is_there = matches!(lexer.token, Token::Id(id) if id.is_keyword(keyword));
    if is_there { lexer.advance().map(|()| true) } else { Ok(false) }
}

fn attributes<'a>(lexer: &mut Lexer<'a>) -> Result<Attributes<'a>> {
    let mut found = Attributes::default();
    while lexer.take(Token::Mark('['))? {
        while !lexer.take(Token::Mark(']'))? {
            let name = lexer.id("an attribute or `]`")?;
            if !lexer.take(Token::Mark('='))? {
                return Err(lexer.expected("`=`"));
            }
            let value = value(lexer)?;
            match name.text {
                "label" => found.label = Some(value),
                "shape" => found.is_record = value.text.ends_with("record"),
                _ => {}
            }
            while lexer.take(Token::Mark(','))? || lexer.take(Token::Mark(';'))? {}
        }
    }
    Ok(found)
}

/// An identifier, or several that `+` joins.
fn value<'a>(lexer: &mut Lexer<'a>) -> Result<Label<'a>> {
    let Id { text, quoting } = lexer.id("a value")?;
    let mut text = Cow::Borrowed(text);
    while lexer.take(Token::Mark('+'))? {
        text += lexer.id("a string")?.text;
    }
    Ok(Label { text, is_html: quoting == Quoting::Html })
}
