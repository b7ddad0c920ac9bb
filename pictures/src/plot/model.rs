//! What a plot shows.

/// Some series on one pair of axes, which fit themselves to the data.
#[derive(Clone, Debug)]
pub struct Plot {
    /// What it is, for a viewer's tab and for screen readers. It is not drawn: papers have captions.
    pub title: String,
    /// The title of the axis of [`Datum::at`].
    pub across: &'static str,
    /// The title of the axis of [`Datum::value`].
    pub measure: &'static str,
    /// How the data are drawn.
    pub kind: Kind,
    /// The series, in the order of the legend.
    pub series: Vec<Series>,
}

/// How a plot draws its data.
#[derive(Clone, Debug)]
pub enum Kind {
    /// Markers joined in order.
    Lines,
    /// Markers with nothing between them.
    Points,
    /// A value that rises from nothing at the first datum, and holds until the next.
    Steps,
    /// A row for each of these names, which [`Datum::at`] indexes. Values go to the right.
    Rows(Vec<String>),
}

/// Data that share a look and a key in the legend.
#[derive(Clone, Debug)]
pub struct Series {
    /// Its name in the legend.
    pub label: String,
    /// Which colour, dashes and marker it has. The same number looks the same in every plot.
    pub style: usize,
    /// Its data, in order.
    pub data: Vec<Datum>,
}

/// One marker.
#[derive(Clone, Debug)]
pub struct Datum {
    /// Its place on the first axis.
    pub at: f64,
    /// Its place on the second.
    pub value: f64,
    /// The ends of its whisker. There is none if they are equal.
    pub range: [f64; 2],
    /// Whether the marker is an outline.
    pub hollow: bool,
    /// What a viewer shows under the pointer.
    pub tooltip: String,
}
