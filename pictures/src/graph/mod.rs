//! Small graphs with coloured edges, drawn with no Graphviz.
//!
//! A local search puts the nodes on a grid, several times over. Each placement gets curves and
//! labels, and the tidiest in which nothing overlaps is drawn. A graph of more than 100 edges, or
//! with a label of more than 160 characters, is refused: nobody could read it.

mod curve;
mod ink;
mod label;
mod layout;
mod model;
mod place;
mod route;

pub use model::{Edge, Graph, Line, Node};

use crate::{geometry::Point, svg::Svg, text};
use curve::{Curve, RADIUS};
use label::{FONT_SIZE, LINE_HEIGHT, Label};
use route::Layout;
use unicode_width::UnicodeWidthStr;
use vigor_automata::{Error, Result};

const MAX_EDGES: usize = 100;
const MAX_LABEL_COLUMNS: usize = 160;
const MARGIN: f64 = 12.0;

/// The error for a graph that is not drawn. The caller knows the way out.
pub fn unreadable(why: &str) -> Error {
    Error::limit(format!("the picture would be too large to read: {why}"))
}

impl Graph {
    /// The drawing with its legend, unless it would be [unreadable].
    pub fn to_svg(&self) -> Result<String> {
        if self.edges.iter().any(|edge| edge.label.width() > MAX_LABEL_COLUMNS) {
            return Err(unreadable(&format!(
                "a label has more than {MAX_LABEL_COLUMNS} characters"
            )));
        }
        if self.edges.len() > MAX_EDGES {
            let count = self.edges.len();
            return Err(unreadable(&format!("it has {count} edges, and {MAX_EDGES} fit")));
        }
        let labels: Vec<_> = self.edges.iter().map(|edge| Label::new(&edge.label)).collect();
        let layout = layout::lay_out(self, &labels)
            .ok_or_else(|| unreadable("its labels do not fit between its edges"))?;

        let (bounds, (legend, legend_size)) = (layout.bounds(), self.draw_legend());
        let room = bounds.size().x.max(legend_size.x);
        let caption = text::wrap(self.caption.as_deref().unwrap_or_default(), room, FONT_SIZE);
        let caption_height = caption.len() as f64 * LINE_HEIGHT;
        let top = MARGIN + if caption.is_empty() { 0.0 } else { caption_height + MARGIN };
        let legend_y = top + bounds.size().y + MARGIN;
        let size = Point::new(room + 2.0 * MARGIN, legend_y + legend_size.y + MARGIN);

        let (mut svg, middle) = (Svg::default(), size.x / 2.0);
        let caption_centre = Point::new(middle, MARGIN + caption_height / 2.0);
        ink::label(&mut svg, &caption, caption_centre, Line::Plain);
        let origin = Point::new(middle - bounds.centre().x, top - bounds.min.y);
        svg.place(origin, self.draw(&layout, &labels));
        svg.place(Point::new(middle - legend_size.x / 2.0, legend_y), legend);
        Ok(svg.finish(&self.title, size, FONT_SIZE))
    }

    fn draw(&self, layout: &Layout, labels: &[Label]) -> Svg {
        let mut svg = Svg::default();
        for ((edge, label), route) in self.edges.iter().zip(labels).zip(&layout.routes) {
            let meaning = self.legend.iter().find(|(line, _)| *line == edge.line);
            let tooltip = meaning.map_or(&edge.label, |(_, meaning)| meaning);
            let mut parts = Svg::default();
            ink::arrow(&mut parts, &route.curve, edge.line);
            if let Some(place) = route.label {
                ink::label(&mut parts, &label.lines, place.centre(), edge.line);
            }
            let group = svg.group(parts).tooltip(tooltip);
            if let Some(name) = &edge.name {
                group.set("data-name", name);
            }
        }
        ink::arrow(&mut svg, &layout.routes[self.edges.len()].curve, Line::Plain);
        for (node, &centre) in self.nodes.iter().zip(&layout.centres) {
            ink::node(&mut svg, node, centre);
        }
        svg
    }

    /// The key to the nodes, beside a row for each kind of line that is drawn. Also gives its size.
    fn draw_legend(&self) -> (Svg, Point) {
        const ARROW: f64 = 36.0;
        const TEXT_SIZE: f64 = 13.0;
        let is_drawn = |(line, _): &&(Line, _)| self.edges.iter().any(|edge| edge.line == *line);
        let rows: Vec<_> = self.legend.iter().filter(is_drawn).collect();
        let key = if self.node_key.is_some() { 2.0 * RADIUS } else { 0.0 };
        let rows_height = rows.len() as f64 * LINE_HEIGHT;
        let (mut svg, mut size) = (Svg::default(), Point::new(key, key.max(rows_height)));
        if let Some(node) = &self.node_key {
            ink::node(&mut svg, node, Point::new(RADIUS, size.y / 2.0));
        }
        let mut tip = Point::new(key + MARGIN + ARROW, (size.y - rows_height + LINE_HEIGHT) / 2.0);
        for (line, meaning) in rows {
            ink::arrow(&mut svg, &Curve::arrow(tip, Point::RIGHT, ARROW), *line);
            svg.text(tip + Point::new(4.0, 4.4), meaning).number("font-size", TEXT_SIZE);
            size.x = size.x.max(tip.x + 4.0 + text::width(meaning, TEXT_SIZE));
            tip.y += LINE_HEIGHT;
        }
        (svg, size)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Hue;

    fn ring(size: usize) -> Graph {
        let node = |n: usize| Node { label: n.to_string(), detail: None, tooltip: String::new() };
        let edge = |from| {
            let line = Line::Colored(Hue::ALL[from % 2]);
            Edge { from, to: (from + 1) % size, label: format!("edge {from}"), line, name: None }
        };
        Graph {
            title: "a ring".into(),
            caption: None,
            nodes: (0..size).map(node).collect(),
            edges: (0..size).map(edge).collect(),
            legend: Hue::ALL.map(|hue| (Line::Colored(hue), format!("means {hue:?}"))).into(),
            node_key: None,
        }
    }

    #[test]
    fn the_legend_has_the_lines_that_are_drawn() {
        let svg = ring(4).to_svg().unwrap();
        assert_eq!(svg.matches("<circle").count(), 4);
        assert!(svg.contains(">means Green</text>") && !svg.contains("means Red"));
        assert!(Graph { edges: Vec::new(), ..ring(1) }.to_svg().unwrap().contains("<circle"));
    }

    #[test]
    fn a_large_graph_is_refused() {
        assert!(ring(101).to_svg().unwrap_err().to_string().contains("101 edges, and 100 fit"));
    }
}
