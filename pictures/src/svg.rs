//! The SVG writer. Text and attributes are escaped here, so nothing else writes markup.

use crate::{
    geometry::Point,
    palette::{INK, PAPER},
    text::escape_xml,
};
use std::fmt::Write;

/// Fonts with the same widths, one of which every system has.
const FONTS: &str = "Helvetica, Arial, 'Liberation Sans', sans-serif";

/// Some elements, in the order in which they are painted.
#[derive(Default)]
pub struct Svg(String);

impl Svg {
    fn element(&mut self, name: &'static str) -> Element<'_> {
        self.0.extend(["<", name]);
        Element { svg: self, name, content: String::new() }
    }

    /// Elements that share attributes or a tooltip.
    pub fn group(&mut self, children: Self) -> Element<'_> {
        self.element("g").holding(children)
    }

    /// Elements that were drawn around the origin, moved to `origin`.
    pub fn place(&mut self, origin: Point, children: Self) {
        self.group(children).set("transform", &format!("translate({origin})"));
    }

    /// A path, given in SVG's own commands.
    pub fn path(&mut self, commands: &str) -> Element<'_> {
        self.element("path").set("d", commands)
    }

    /// A path that is not filled.
    pub fn line(&mut self, commands: &str, ink: &str, width: f64) -> Element<'_> {
        self.path(commands).fill("none").stroke(ink, width)
    }

    pub fn rect(&mut self, corner: Point, size: Point) -> Element<'_> {
        let rect = self.element("rect").number("x", corner.x).number("y", corner.y);
        rect.number("width", size.x).number("height", size.y)
    }

    pub fn circle(&mut self, centre: Point, radius: f64) -> Element<'_> {
        self.element("circle").number("cx", centre.x).number("cy", centre.y).number("r", radius)
    }

    /// One line of text, whose baseline starts at `at` unless it is aligned otherwise.
    pub fn text(&mut self, at: Point, text: &str) -> Element<'_> {
        self.element("text").number("x", at.x).number("y", at.y).saying(text)
    }

    /// The whole file: these elements on a white page.
    pub fn finish(self, title: &str, size: Point, font_size: f64) -> String {
        let size = Point::new(size.x.ceil(), size.y.ceil());
        let (mut page, mut file) = (Self::default(), Self::default());
        page.rect(Point::default(), size).fill(PAPER);
        file.element("svg")
            .set("xmlns", "http://www.w3.org/2000/svg")
            .number("width", size.x)
            .number("height", size.y)
            .set("viewBox", &format!("0 0 {} {}", size.x, size.y))
            .set("role", "img")
            .set("font-family", FONTS)
            .number("font-size", font_size)
            .fill(INK)
            .tooltip(title)
            .holding(page)
            .holding(self);
        file.0
    }
}

/// An element that still takes attributes. It ends when it is dropped.
pub struct Element<'a> {
    svg: &'a mut Svg,
    name: &'static str,
    content: String,
}

impl Element<'_> {
    pub fn set(self, attribute: &'static str, value: &str) -> Self {
        let _ = write!(self.svg.0, " {attribute}=\"{}\"", escape_xml(value));
        self
    }

    /// Sets a number, to a hundredth of a pixel.
    pub fn number(self, attribute: &'static str, value: f64) -> Self {
        // Adding zero turns −0 into 0.
        self.set(attribute, &((value * 100.0).round() / 100.0 + 0.0).to_string())
    }

    pub fn fill(self, colour: &str) -> Self {
        self.set("fill", colour)
    }

    pub fn stroke(self, colour: &str, width: f64) -> Self {
        self.set("stroke", colour).number("stroke-width", width)
    }

    /// The lengths of dashes and gaps, in turn.
    pub fn dashes(self, lengths: &str) -> Self {
        self.set("stroke-dasharray", lengths)
    }

    pub fn centred(self) -> Self {
        self.set("text-anchor", "middle")
    }

    pub fn right_aligned(self) -> Self {
        self.set("text-anchor", "end")
    }

    pub fn bold(self) -> Self {
        self.set("font-weight", "bold")
    }

    /// What a viewer shows under the pointer.
    pub fn tooltip(mut self, text: &str) -> Self {
        self.content.insert_str(0, &format!("<title>{}</title>", escape_xml(text)));
        self
    }

    /// Continues a text with a raised and smaller one.
    pub fn superscript(mut self, text: &str) -> Self {
        let mut raised = Svg::default();
        raised.element("tspan").number("dy", -5.0).set("font-size", "75%").saying(text);
        self.content += raised.0.trim_end();
        self
    }

    fn saying(mut self, text: &str) -> Self {
        self.content += &escape_xml(text);
        self
    }

    fn holding(mut self, children: Svg) -> Self {
        self.content += &children.0;
        self
    }
}

impl Drop for Element<'_> {
    fn drop(&mut self) {
        match self.content.is_empty() {
            true => self.svg.0 += "/>\n",
            false => self.svg.0.extend([">", &self.content, "</", self.name, ">\n"]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_attributes_and_tooltips_are_escaped() {
        let mut svg = Svg::default();
        svg.text(Point::new(1.004, -0.001), "<b>&\x1b").fill("\"").tooltip("</title>");
        assert_eq!(
            svg.0,
            "<text x=\"1\" y=\"0\" fill=\"&quot;\"><title>&lt;/title&gt;</title>\
             &lt;b&gt;&amp;\\u{1b}</text>\n"
        );
    }
}
