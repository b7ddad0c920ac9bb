//! Runs that end in a loop, step by step: each step's input, colour and output.
//!
//! Steps fill lines as words do, and a bracket marks the period. A spoke or a period of more than
//! 60 steps loses its middle, except for the first step of each colour.

use crate::{
    Hue,
    cell::{FONT_SIZE, LINE_HEIGHT, NAMES, Page, WIDTH, draw_cell},
    geometry::Point,
    palette::{INK, MUTED, SHADE},
    svg::Svg,
    text::{clipped, widest, wrap},
};

/// How many steps are shown at the start and at the end of a long spoke or period. Two such parts
/// still fit a page.
const SHOWN_FIRST: usize = 48;
const SHOWN_LAST: usize = 12;
/// A wider name is broken into lines, so that a line has at least five steps.
const WIDEST_NAME: f64 = 144.0;
/// A longer name is cut off, after about five lines.
const LONGEST_NAME: usize = 100;
const NARROWEST_STEP: f64 = 36.0;
const PADDING: f64 = 7.0;
const CELL_HEIGHT: f64 = 22.0;
const PERIOD: &str = "period: repeats forever";

/// One step of a run.
#[derive(Clone, Debug)]
pub struct Step {
    /// What stands above its colour.
    pub input: String,
    /// What stands below.
    pub output: String,
    /// Its colour.
    pub hue: Hue,
}

/// One run.
#[derive(Clone, Debug)]
pub struct Lasso {
    /// The line above it.
    pub heading: String,
    /// The steps that happen once.
    pub spoke: Vec<Step>,
    /// The steps that repeat. A finite run has none.
    pub period: Vec<Step>,
}

/// Draws the lassos below one another.
pub fn to_svg(caption: Option<&str>, lassos: &[Lasso]) -> String {
    let mut page = Page::new(caption);
    for Lasso { heading, spoke, period } in lassos {
        let mut columns = columns(spoke, 0, false);
        columns.extend(self::columns(period, spoke.len(), true));
        let (mut svg, mut height, mut rest) = (Svg::default(), 0.0, &columns[..]);
        let mut period_began = false;
        while !rest.is_empty() {
            let ends = rest.iter().scan(0.0, |end, column| {
                *end += column.width;
                Some(*end)
            });
            let line;
            (line, rest) = rest.split_at(ends.take_while(|&end| end <= WIDTH).count().max(1));
            let bracket = Bracket { opens: !period_began, closes: rest.is_empty() };
            height = draw_line(&mut svg, line, height + 6.0, bracket);
            period_began = line.iter().any(|column| column.in_period);
        }
        page.add(heading, svg, height);
    }
    page.finish("Runs, step by step")
}

/// A step, or the note that stands for steps that are left out.
struct Column {
    /// The step's number, or the range of those left out.
    number: String,
    hue: Option<Hue>,
    input: Vec<String>,
    output: Vec<String>,
    width: f64,
    in_period: bool,
}

/// The columns of a spoke or a period that has `before` steps before it.
fn columns(steps: &[Step], before: usize, in_period: bool) -> Vec<Column> {
    let firsts = Hue::ALL.map(|hue| steps.iter().position(|step| step.hue == hue));
    let is_shown = |index: usize| {
        index < SHOWN_FIRST || index + SHOWN_LAST >= steps.len() || firsts.contains(&Some(index))
    };
    let column = |number: String, step: Option<&Step>| {
        let lines = |name: &str| wrap(&clipped(name, LONGEST_NAME), WIDEST_NAME, FONT_SIZE);
        let (input, output) =
            step.map(|step| (lines(&step.input), lines(&step.output))).unwrap_or_default();
        let texts = [&input[..], &output, std::slice::from_ref(&number)];
        let widths = texts.map(|lines| widest(lines, FONT_SIZE) + 2.0 * PADDING);
        let width = widths.into_iter().fold(NARROWEST_STEP, f64::max).ceil();
        Column { number, hue: step.map(|step| step.hue), input, output, width, in_period }
    };
    let (mut columns, mut next) = (Vec::new(), 0);
    for index in (0..steps.len()).filter(|&index| is_shown(index)) {
        match index - next {
            0 => {}
            1 => columns.push(column((before + index).to_string(), Some(&steps[next]))),
            _ => columns.push(column(format!("{} to {}", before + next + 1, before + index), None)),
        }
        columns.push(column((before + index + 1).to_string(), Some(&steps[index])));
        next = index + 1;
    }
    columns
}

/// Which ends of the period's bracket are on a line, if the period reaches that line.
#[derive(Clone, Copy)]
struct Bracket {
    opens: bool,
    closes: bool,
}

/// Draws one line of steps from `top` down, and returns where it ends.
fn draw_line(svg: &mut Svg, line: &[Column], top: f64, bracket: Bracket) -> f64 {
    let height = |lines: fn(&Column) -> usize| {
        LINE_HEIGHT * line.iter().map(lines).fold(1, usize::max) as f64
    };
    let cells_top = top + LINE_HEIGHT + height(|column| column.input.len()) + PADDING;
    let outputs_top = cells_top + CELL_HEIGHT;
    let mut bottom = outputs_top + height(|column| column.output.len()) + PADDING;
    let (numbers, inputs, colours, outputs) =
        (top + LINE_HEIGHT - 2.0, cells_top - 6.0, cells_top + 15.0, outputs_top + LINE_HEIGHT);

    let width = |in_period: bool| {
        line.iter().filter(|column| column.in_period == in_period).fold(0.0, |x, c| x + c.width)
    };
    if width(true) > 0.0 {
        let (corner, size) = (Point::new(width(false), top), Point::new(width(true), bottom - top));
        svg.rect(corner, size).fill(SHADE);
        draw_bracket(svg, Point::new(corner.x, bottom), size.x, bracket);
        bottom += LINE_HEIGHT + PADDING;
    }
    for (name, y) in
        [("step", numbers), ("input", inputs), ("colour", colours), ("output", outputs)]
    {
        svg.text(Point::new(NAMES, y), name).right_aligned().fill(MUTED);
    }
    let mut left = 0.0;
    for Column { number, hue, input, output, width, .. } in line {
        let at = |y: f64| Point::new(left + width / 2.0, y);
        svg.text(at(numbers), number).centred().fill(MUTED);
        let first_input = inputs - LINE_HEIGHT * (input.len() as f64 - 1.0);
        for (lines, first) in [(input, first_input), (output, outputs)] {
            for (index, text) in lines.iter().enumerate() {
                svg.text(at(first + LINE_HEIGHT * index as f64), text).centred();
            }
        }
        let (corner, size) = (Point::new(left, cells_top), Point::new(*width, CELL_HEIGHT));
        match hue {
            Some(hue) => draw_cell(svg, corner, size, *hue),
            None => drop(svg.text(at(colours), "…").centred()),
        }
        left += width;
    }
    bottom
}

fn draw_bracket(svg: &mut Svg, start: Point, width: f64, Bracket { opens, closes }: Bracket) {
    let opening = if opens { "m0-7v7" } else { "" };
    let closing = if closes { "v-7" } else { "" };
    svg.line(&format!("M{start}{opening}h{width}{closing}"), INK, 1.5);
    let note = if opens { PERIOD } else { "period, continued" };
    let left = start.x.min(WIDTH - 1.1 * crate::text::width(note, FONT_SIZE));
    svg.text(Point::new(left, start.y + LINE_HEIGHT), note).bold();
}

#[cfg(test)]
mod tests {
    use super::*;

    fn steps(count: usize) -> Vec<Step> {
        let step = |n| Step { input: format!("in{n}"), output: format!("out{n}"), hue: Hue::Green };
        (1..=count).map(step).collect()
    }

    #[test]
    fn a_long_part_loses_its_middle_but_no_colour() {
        let mut period = steps(100_000);
        period[4999].hue = Hue::Black;
        let numbers: Vec<_> = columns(&period, 3, true).into_iter().map(|c| c.number).collect();
        assert_eq!(numbers[47..52], ["51", "52 to 5002", "5003", "5004 to 99991", "99992"]);
        assert_eq!(numbers.len(), SHOWN_FIRST + 3 + SHOWN_LAST);
        assert!(columns(&steps(61), 0, false).iter().all(|column| column.hue.is_some()));
    }

    #[test]
    fn only_a_period_gets_a_bracket() {
        let draw = |spoke, period| {
            let lasso =
                Lasso { heading: String::new(), spoke: steps(spoke), period: steps(period) };
            to_svg(None, &[lasso])
        };
        assert!(!draw(3, 0).contains("period"));
        let wrapped = draw(30, 30);
        assert_eq!(wrapped.matches(PERIOD).count(), 1);
        assert_eq!([wrapped.matches("m0-7v7").count(), wrapped.matches("v-7").count()], [1, 1]);
        assert!(wrapped.contains("period, continued"));
    }
}
