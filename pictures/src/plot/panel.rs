//! The area inside a plot's axes, and the axes themselves.

use super::scale::{Scale, Tick, TickLabel};
use crate::{
    geometry::Point,
    palette::{GRID, OUTLINE},
    svg::{Element, Svg},
    text::signed,
};

/// The room below a panel, for the labels of ticks and the title of the axis.
pub const BELOW: f64 = 46.0;

#[derive(Clone, Copy)]
pub struct Panel {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Panel {
    pub fn bottom(self) -> f64 {
        self.top + self.height
    }

    pub fn x(self, scale: &Scale, value: f64) -> f64 {
        self.left + self.width * scale.share(value)
    }

    pub fn y(self, scale: &Scale, value: f64) -> f64 {
        self.bottom() - self.height * scale.share(value)
    }

    /// The two lines of the axes, which go on top of the data.
    pub fn draw_frame(self, svg: &mut Svg) {
        let corner = Point::new(self.left, self.top);
        svg.line(&format!("M{corner}v{}h{}", self.height, self.width), OUTLINE, 1.0);
    }

    pub fn draw_horizontal_axis(self, svg: &mut Svg, scale: &Scale, title: &str) {
        for tick in &scale.ticks {
            let foot = Point::new(self.x(scale, tick.value), self.bottom());
            svg.line(&format!("M{foot}v{}", length(tick)), OUTLINE, 0.8);
            if let Some(label) = &tick.label {
                svg.line(&format!("M{foot}V{}", self.top), GRID, 0.8);
                write(svg, foot + Point::new(0.0, 19.0), label).centred();
            }
        }
        let middle = Point::new(self.left + self.width / 2.0, self.bottom() + BELOW - 8.0);
        svg.text(middle, &axis_title(scale, title)).centred();
    }

    pub fn draw_vertical_axis(self, svg: &mut Svg, scale: &Scale, title: &str) {
        for tick in &scale.ticks {
            let foot = Point::new(self.left, self.y(scale, tick.value));
            svg.line(&format!("M{foot}h-{}", length(tick)), OUTLINE, 0.8);
            if let Some(label) = &tick.label {
                svg.line(&format!("M{foot}h{}", self.width), GRID, 0.8);
                write(svg, foot + Point::new(-8.0, 4.0), label).right_aligned();
            }
        }
        let turned = Point::new(-self.top - self.height / 2.0, 12.0);
        svg.text(turned, &axis_title(scale, title)).centred().set("transform", "rotate(-90)");
    }
}

fn length(tick: &Tick) -> u8 {
    if tick.label.is_some() { 5 } else { 3 }
}

fn write<'a>(svg: &'a mut Svg, at: Point, label: &TickLabel) -> Element<'a> {
    match label {
        TickLabel::Plain(text) => svg.text(at, text),
        TickLabel::PowerOfTen(power) => svg.text(at, "10").superscript(&signed((*power).into())),
    }
}

fn axis_title(scale: &Scale, title: &str) -> String {
    format!("{title}{}", if scale.logarithmic { " (log scale)" } else { "" })
}
