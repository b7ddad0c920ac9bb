//! What timelines and lassos share: a page of sections, and a coloured box for a step.

use crate::{
    Hue,
    geometry::Point,
    palette::PAPER,
    svg::Svg,
    text::{self, wrap},
};

pub const FONT_SIZE: f64 = 12.0;
pub const LINE_HEIGHT: f64 = 15.0;
/// The width of a section, without the names of its rows. With those it fits a laptop's screen.
pub const WIDTH: f64 = 800.0;
/// Where the names of a section's rows end.
pub const NAMES: f64 = -8.0;

const MARGIN: f64 = 16.0;
/// The room for the names of rows, to the left of a section.
const LEFT: f64 = 96.0;
const HEADING_SIZE: f64 = 13.0;
/// Bold letters are up to this much wider.
const BOLD: f64 = 1.1;
/// A heading is cut off after this many characters, which fill about four lines.
const LONGEST_HEADING: usize = 400;

/// A box of one colour, with the colour's initial for those who cannot see it.
pub fn draw_cell(svg: &mut Svg, corner: Point, size: Point, hue: Hue) {
    svg.rect(corner, size).fill(hue.fill()).stroke(PAPER, 1.0);
    let baseline = corner + size * 0.5 + Point::new(0.0, FONT_SIZE / 3.0);
    svg.text(baseline, &hue.name()[..1].to_uppercase()).centred().fill(hue.text_on_fill());
}

/// Sections below one another, with a legend of the five colours at the end.
pub struct Page {
    svg: Svg,
    height: f64,
}

impl Page {
    pub fn new(caption: Option<&str>) -> Self {
        let mut page = Self { svg: Svg::default(), height: MARGIN };
        if let Some(caption) = caption {
            page.write(caption, "normal");
            page.height += MARGIN;
        }
        page
    }

    /// Adds a section that was drawn from the origin to the right and down to `height`.
    pub fn add(&mut self, heading: &str, section: Svg, height: f64) {
        self.write(heading, "bold");
        self.svg.place(Point::new(LEFT, self.height), section);
        self.height += height + MARGIN;
    }

    pub fn finish(mut self, title: &str) -> String {
        const KEY: Point = Point::new(16.0, 16.0);
        let mut corner = Point::new(LEFT, self.height);
        for hue in Hue::ALL {
            draw_cell(&mut self.svg, corner, KEY, hue);
            self.svg.text(corner + Point::new(KEY.x + 5.0, FONT_SIZE), hue.name());
            corner.x += 84.0;
        }
        let size = Point::new(LEFT + WIDTH + MARGIN, self.height + KEY.y + MARGIN);
        self.svg.finish(title, size, FONT_SIZE)
    }

    fn write(&mut self, text: &str, weight: &str) {
        for line in wrap(&text::clipped(text, LONGEST_HEADING), WIDTH / BOLD, HEADING_SIZE) {
            let line = self.svg.text(Point::new(LEFT, self.height + FONT_SIZE), &line);
            line.number("font-size", HEADING_SIZE).set("font-weight", weight);
            self.height += LINE_HEIGHT + 1.0;
        }
    }
}
