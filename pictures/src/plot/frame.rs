//! The area inside a panel's axes, and the axes themselves.

use super::scale::{Scale, Tick, TickLabel};
use crate::{
    geometry::Point,
    palette::{GRID, OUTLINE},
    svg::{Element, Svg},
    text::signed,
};

#[derive(Clone, Copy)]
pub struct Frame {
    pub corner: Point,
    pub size: Point,
}

impl Frame {
    pub fn bottom(self) -> f64 {
        self.corner.y + self.size.y
    }

    pub fn x(self, scale: &Scale, value: f64) -> f64 {
        self.corner.x + self.size.x * scale.share(value)
    }

    pub fn y(self, scale: &Scale, value: f64) -> f64 {
        self.bottom() - self.size.y * scale.share(value)
    }

    /// The two lines of the axes.
    pub fn draw(self, svg: &mut Svg) {
        svg.line(&format!("M{}v{}h{}", self.corner, self.size.y, self.size.x), OUTLINE, 1.0);
    }

    pub fn draw_horizontal_ticks(self, svg: &mut Svg, scale: &Scale) {
        for tick in &scale.ticks {
            let foot = Point::new(self.x(scale, tick.value), self.bottom());
            svg.line(&format!("M{foot}v{}", length(tick)), OUTLINE, 0.8);
            if let Some(label) = &tick.label {
                svg.line(&format!("M{foot}V{}", self.corner.y), GRID, 0.6);
                write(svg, foot + Point::new(0.0, 18.0), label).centred();
            }
        }
    }

    /// A panel to the right of another reads that one's labels.
    pub fn draw_vertical_ticks(self, svg: &mut Svg, scale: &Scale, with_labels: bool) {
        for tick in &scale.ticks {
            let foot = Point::new(self.corner.x, self.y(scale, tick.value));
            svg.line(&format!("M{foot}h-{}", length(tick)), OUTLINE, 0.8);
            if let Some(label) = &tick.label {
                svg.line(&format!("M{foot}h{}", self.size.x), GRID, 0.6);
                if with_labels {
                    write(svg, foot + Point::new(-7.0, 4.0), label).right_aligned();
                }
            }
        }
    }
}

fn length(tick: &Tick) -> u8 {
    if tick.label.is_some() { 4 } else { 2 }
}

fn write<'a>(svg: &'a mut Svg, at: Point, label: &TickLabel) -> Element<'a> {
    match label {
        TickLabel::Plain(text) => svg.text(at, text),
        TickLabel::PowerOfTen(power) => svg.text(at, "10").superscript(&signed((*power).into())),
    }
}
