//! Drawing with no Graphviz: several placements of the states are routed, and the tidiest is kept.

mod geometry;
mod graph;
mod ink;
mod label;
mod place;
mod route;

use super::{Picture, escape_xml};
use crate::Color;
use geometry::{Curve, Point};
use graph::Graph;
use ink::Line;
use label::{FONT_SIZE, LINE_HEIGHT, text_width};
use route::Layout;
use vigor_automata::Result;

const MARGIN: f64 = 12.0;
const KEY_LENGTH: f64 = 36.0;

pub fn draw(picture: &Picture) -> Result<String> {
    let graph = Graph::of(picture.automaton)?;
    let layout = lay_out(&graph)?;
    let bounds = layout.bounds();
    let (legend, legend_width) = legend(&graph);
    let room = bounds.size().x.max(legend_width);
    let words = picture.caption.iter().flat_map(|caption| caption.split_inclusive(' '));
    let caption = label::fill(words, room);
    let room = caption.iter().map(|line| text_width(line)).fold(room, f64::max);
    let width = (room + 2.0 * MARGIN).ceil();
    let caption_height = caption.len() as f64 * LINE_HEIGHT;
    let top = MARGIN + if caption.is_empty() { 0.0 } else { caption_height + MARGIN };
    let legend_y = top + bounds.size().y + 2.0 * MARGIN;
    let height = (legend_y + 1.5 * MARGIN).ceil();

    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\" font-size=\"{FONT_SIZE}\" \
         font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" text-anchor=\"middle\" \
         fill=\"#111111\">\n<title>{}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n",
        escape_xml(&picture.title())
    );
    out += &ink::text(&caption, Point::new(width / 2.0, MARGIN + caption_height / 2.0));
    let shift = Point::new(width / 2.0 - bounds.centre().x, top - bounds.min.y);
    out += &format!("<g transform=\"translate({shift})\">\n");
    for (index, route) in layout.routes.iter().enumerate() {
        let arc = graph.arcs.get(index);
        let line = arc.map_or(Line::Start, |arc| Line::of(arc.color));
        out += &ink::arrow(&route.curve, line);
        out.extend(
            arc.zip(route.label).map(|(arc, at)| ink::label(&arc.label.lines, at.centre(), line)),
        );
    }
    out.extend(graph.nodes.iter().zip(&layout.centres).map(|(node, &at)| ink::state(node, at)));
    let shift = Point::new((width - legend_width) / 2.0, legend_y);
    Ok(out + &format!("</g>\n<g transform=\"translate({shift})\">\n{legend}</g>\n</svg>\n"))
}

/// Routes many placements, then the most promising ones further apart for as long as that helps.
fn lay_out(graph: &Graph) -> Result<Layout> {
    const STRETCHED: usize = 3;
    let arcs = graph.arcs.len();
    let mut placements = Vec::new();
    for seed in 0..(6000 / (arcs * arcs)).clamp(3, 48) as u64 {
        let placement = place::place(graph, seed);
        placements.extend((!placements.contains(&placement)).then_some(placement));
    }
    let joining = graph.arcs.iter().filter(|arc| arc.from != arc.to);
    let widest = joining.map(|arc| arc.label.size.x).fold(0.0, f64::max);
    let unit = Point::new((widest + 65.0).max(110.0), (0.5 * widest + 85.0).max(110.0));

    let mut best: Option<(f64, Layout)> = None;
    for stretch in [1.0, 1.2, 1.45, 1.75, 2.1, 2.6] {
        let looseness = (stretch - 1.0) * 0.5 * arcs as f64;
        let routed = placements.drain(..).map(|(places, untidiness): (Vec<Point>, f64)| {
            let spread = places.iter().map(|p| Point::new(p.x * unit.x, p.y * unit.y) * stretch);
            let layout = Layout::new(graph, spread.collect());
            let size = layout.bounds().size();
            let cost = layout.cost + untidiness + looseness + (size.x + size.y) / 150.0;
            (cost, layout, (places, untidiness))
        });
        let mut routed: Vec<_> = routed.collect();
        routed.sort_by(|a, b| a.0.total_cmp(&b.0));
        placements = routed.iter().take(STRETCHED).map(|routed| routed.2.clone()).collect();
        let clean = routed.into_iter().find(|routed| routed.1.is_clean());
        match clean.filter(|clean| best.as_ref().is_none_or(|best| clean.0 < best.0)) {
            Some((cost, layout, _)) => best = Some((cost, layout)),
            None if best.is_some() => break,
            None => {}
        }
    }
    let crowded = || graph::unreadable("its labels do not fit between its edges");
    best.map(|best| best.1).ok_or_else(crowded)
}

/// A row with a key for each kind of line that is drawn, and its width.
fn legend(graph: &Graph) -> (String, f64) {
    let colors = Color::ALL.map(Some).into_iter().chain([None]);
    let (mut out, mut x) = (String::new(), 0.0);
    for line in colors.filter(|&c| graph.arcs.iter().any(|arc| arc.color == c)).map(Line::of) {
        let width = text_width(line.name());
        x += KEY_LENGTH;
        out += &ink::arrow(&Curve::arrow(Point::new(x, 0.0), Point::RIGHT, KEY_LENGTH), line);
        out += &ink::text(&[line.name()], Point::new(x + 3.0 + width / 2.0, 0.0));
        x += width + 21.0;
    }
    (out, x - 18.0)
}
